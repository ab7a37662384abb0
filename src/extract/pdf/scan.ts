// Pages whose words are, in whole or in part, only to be seen.
import type { PDFPageProxy } from 'pdfjs-dist';
import { type Grey, greyOf, WORKING_PIXELS } from '../ocr/grey.ts';
import { lengthOf, type PageText } from './layout/page.ts';
import { readPageText } from './page-text.ts';

const DOTS_PER_INCH = 300;
/** As much as a Bates number and a scanner app's name have. */
const STAMP_LENGTH = 120;
/** A few lines of text have this many when they are drawn as outlines. */
const OUTLINE_CURVES = 2000;
const GARBLED_SHARE = 0.15;

/** `scan`: the page as a whole is a picture. `garbled`: its letters are not those it shows. `broken`: some of it was not read. */
export type Hidden = 'scan' | 'broken' | 'garbled' | 'pictures';

/** `seen` holds the pictures of the pages before: a background or a letterhead is read once. */
export function hiddenText(
  { lines, pictures, curves, width, height, isBroken, isEndless }: PageText,
  seen: Set<string>,
): Hidden | undefined {
  if (isEndless) return undefined;
  const length = lengthOf(lines);
  if (lengthOf(lines.filter((line) => line.garbled)) > length * GARBLED_SHARE) return 'garbled';
  if (isBroken) return 'broken';
  if (!lines.some(({ text }) => /[\p{L}\p{N}]/u.test(text))) return 'scan';
  if (length <= STAMP_LENGTH && curves > OUTLINE_CURVES) return 'scan';
  const fresh = pictures.filter(({ id }) => !id || (!seen.has(id) && seen.add(id)));
  if (fresh.length === 0) return undefined;
  const fills = fresh.some(({ left, bottom, right, top }) => (right - left) * (top - bottom) > width * height * 0.7);
  return fills && length <= STAMP_LENGTH * 3 ? 'scan' : 'pictures';
}

/** The page as it looks, without the text that has been read already. */
export async function renderUnread(page: PDFPageProxy, hidden: Hidden, progress: () => void): Promise<Grey> {
  const canvas = await renderPage(page, progress);
  const { lines, pictures, width, height } = await readPageText(page, { withBoxes: true });
  const context = canvas.getContext('2d')!;
  context.setTransform(canvas.width, 0, 0, canvas.height, 0, 0);
  context.fillStyle = 'white';
  // A watermark lies across the words that are sought.
  for (const { boxes = [] } of lines.filter((line) => !line.garbled && !line.turned)) {
    for (let at = 0; at < boxes.length; at += 4) {
      const [left, top, right, bottom] = boxes.slice(at, at + 4);
      if (right > left) context.fillRect(left - 0.001, top, right - left + 0.002, bottom - top);
    }
  }
  if (hidden === 'pictures') {
    for (const { left, bottom, right, top } of pictures) {
      const mask = new Path2D();
      mask.rect(0, 0, 1, 1);
      mask.rect(left / width, 1 - top / height, (right - left) / width, (top - bottom) / height);
      context.clip(mask, 'evenodd');
    }
    context.fillRect(0, 0, 1, 1);
  }
  return greyOf(canvas);
}

async function renderPage(page: PDFPageProxy, progress: () => void): Promise<OffscreenCanvas> {
  const { width, height } = page.getViewport({ scale: 1 });
  const scale = Math.min(
    DOTS_PER_INCH / 72,
    Math.sqrt(WORKING_PIXELS / (width * height)),
    16_000 / Math.max(width, height),
  );
  const viewport = page.getViewport({ scale });
  const canvas = new OffscreenCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
  // Only for printing does pdf.js draw without waiting for a window's frames. Annotations are read as text already.
  const task = page.render({
    canvas: canvas as unknown as HTMLCanvasElement,
    viewport,
    intent: 'print',
    annotationMode: 0,
  });
  task.onContinue = (proceed: () => void) => {
    progress();
    proceed();
  };
  await task.promise;
  return canvas;
}
