import { methodsOf } from './methods.ts';

export interface PictureApi {
  /** The thumbnail of a picture, if one is kept. It needs no folder. */
  keptThumbnail(path: string): Promise<Blob | undefined>;
  /** The one that is kept, or else a new one, which needs the folder. Rejects with the cause if none can be made. */
  thumbnail(path: string): Promise<Blob>;
  /** A picture as a JPEG, for the kinds that browsers cannot show: HEIC, TIFF and raw files. It needs the folder. */
  picture(path: string): Promise<Blob>;
}

export const PICTURE_METHODS = methodsOf<PictureApi>()(['keptThumbnail', 'thumbnail', 'picture']);
