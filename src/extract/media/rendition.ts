// A picture of any kind, as one that every browser shows.
import { LIMITS } from '../limits.ts';
import { isCameraRaw, isHeic, isTiff, pictureSize } from '../ocr/header.ts';
import { decoded, listPages } from '../ocr/picture.ts';
import { ExtractError } from '../types.ts';
import { previewOf } from './raw.ts';

export interface RenditionOptions {
  mostPixels: number;
  type: 'image/webp' | 'image/jpeg';
  quality: number;
}

async function pictureIn(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  const picture = isCameraRaw(name, bytes) ? ((await previewOf(bytes)) ?? (isTiff(bytes) && bytes)) : bytes;
  if (!picture) throw new ExtractError('unreadable', 'The raw file holds no preview that can be shown.');
  return picture;
}

/** Of its first page. What is wrong with the picture is given as a text, and what is wrong with us is thrown. */
export async function renditionOf(file: File, options: RenditionOptions): Promise<Uint8Array | string> {
  const { mostPixels, type, quality } = options;
  if (file.size > LIMITS.bufferedBytes)
    return `It is over the limit of ${LIMITS.bufferedBytes >> 20} MiB for showing it.`;
  try {
    const picture = await pictureIn(file.name, new Uint8Array(await file.arrayBuffer()));
    const draw = (await listPages(picture, mostPixels)).pages.at(0);
    const isKnown = isTiff(picture) || isHeic(picture) || pictureSize(picture) !== undefined;
    // One of any other kind may well be sound.
    const canvas = await (isKnown ? decoded(draw, 'The picture') : draw?.().catch(() => undefined));
    if (!canvas) return 'This browser cannot draw a picture of its kind here, or it is damaged.';
    return new Uint8Array(await (await canvas.convertToBlob({ type, quality })).arrayBuffer());
  } catch (error) {
    if (error instanceof ExtractError) return error.message;
    throw error;
  }
}
