// A picture of any kind, as one that every browser shows.
import { LIMITS } from '../limits.ts';
import { isCameraRaw, isTiff } from '../ocr/header.ts';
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
    const canvas = await decoded((await listPages(picture, mostPixels)).pages.at(0), 'The picture');
    return new Uint8Array(await (await canvas.convertToBlob({ type, quality })).arrayBuffer());
  } catch (error) {
    if (error instanceof ExtractError) return error.message;
    throw error;
  }
}
