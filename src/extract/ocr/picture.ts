import { photoMetadata } from '../media/photo.ts';
import { memorySource } from '../memory-source.ts';
import { ExtractError, type Extractor, type OcrContext, type Part, type RecognisedPage } from '../types.ts';
import { greyOf, WORKING_PIXELS } from './grey.ts';
import { isCameraRaw, isHeic, isTiff, pictureSize, refuseIfEnormous, type Size, tiffDirectories } from './header.ts';

/** Icons, bullets and rules have no room for writing. */
const isTiny = ({ width, height }: Size): boolean => Math.max(width, height) <= 128 || Math.min(width, height) < 12;

/** A picture is `binary` unless writing was recognised in it. */
export const extractPicture: Extractor = async function* (source, context) {
  const pages = isCameraRaw(source.name, source.head) ? 0 : countPages(source.head);
  if (context.ocr && pages > 0) {
    const bytes = await source.bytes();
    yield { meta: await photoMetadata(memorySource(source.name, bytes)) };
    if (yield* recognisePages(bytes, context.ocr, () => context.progress())) return;
  } else yield { meta: { ...(await photoMetadata(source)), pagesWithoutText: pages } };
  throw new ExtractError('binary', 'A picture holds no text unless writing is recognised in it.');
};

/** The pages of a TIFF that lie beyond its head count as one. */
function countPages(head: Uint8Array): number {
  if (isTiff(head)) {
    const { pages, more } = tiffDirectories(head);
    return pages.filter((page) => !isTiny(page)).length + Number(more);
  }
  const size = pictureSize(head);
  // A JPEG's size may lie beyond its head.
  return Number(size ? !isTiny(size) : head[0] === 0xff || isHeic(head));
}

type Draw = () => Promise<OffscreenCanvas>;

export async function listPages(
  bytes: Uint8Array,
  mostPixels = WORKING_PIXELS,
): Promise<{ pages: Draw[]; cut: boolean }> {
  if (!isTiff(bytes)) return { pages: [() => drawPicture(bytes, mostPixels)], cut: false };
  const { TiffDecoder } = await import('./tiff.ts');
  const decoder = new TiffDecoder(bytes);
  const { pages, more } = tiffDirectories(bytes);
  return { pages: pages.map((page) => () => decoder.draw(page, mostPixels)), cut: more };
}

async function drawPicture(bytes: Uint8Array, mostPixels: number): Promise<OffscreenCanvas> {
  const size = pictureSize(bytes);
  if (size) refuseIfEnormous(size);
  // Turned as its EXIF data says, which is also how the preview shows it.
  const bitmap = isHeic(bytes)
    ? await (await import('../media/heic.ts')).decodeHeic(bytes)
    : await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  const scale = Math.min(1, Math.sqrt(mostPixels / (bitmap.width * bitmap.height)));
  const canvas = new OffscreenCanvas(Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale));
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  return canvas;
}

export async function decoded(draw: Draw | undefined, what: string): Promise<OffscreenCanvas> {
  try {
    return await draw!();
  } catch (cause) {
    if (cause instanceof ExtractError) throw cause;
    throw new ExtractError('damaged', `${what} cannot be decoded. Look for another copy.`, { cause });
  }
}

/** For a picture in a document, which shows only the first page of a TIFF. */
export async function recogniseFirstPage(
  bytes: Uint8Array,
  languages: readonly string[],
  progress: () => void,
): Promise<RecognisedPage> {
  const [{ pages }, { recognise }] = await Promise.all([listPages(bytes), import('./recognise.ts')]);
  return recognise(greyOf(await decoded(pages.at(0), 'The picture')), languages, progress);
}

/** Returns whether there was any writing. A page that cannot be decoded does not cost the others. */
async function* recognisePages(
  bytes: Uint8Array,
  ocr: OcrContext,
  progress: () => void,
): AsyncGenerator<Part, boolean> {
  const { pages, cut } = await listPages(bytes);
  let problem = cut ? new ExtractError('damaged', 'The TIFF is cut short. Look for another copy.') : undefined;
  let hasWriting = false;
  yield { meta: { pagesWithoutText: 0 } };
  for (const [index, draw] of pages.entries()) {
    const page = index + 1;
    const what = pages.length > 1 ? `Page ${page} of the picture` : 'The picture';
    try {
      const { text } = await ocr.page(page, async () => {
        const { recognise } = await import('./recognise.ts');
        return recognise(greyOf(await decoded(draw, what)), ocr.languages, progress);
      });
      if (text) yield* [{ place: { page, recognised: true } }, text];
      hasWriting ||= text !== '';
    } catch (error) {
      if (!(error instanceof ExtractError)) throw error;
      problem ??= error;
    }
  }
  if (problem) throw problem;
  return hasWriting;
}
