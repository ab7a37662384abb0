import type { VNode } from 'preact';
import { extensionOf } from '../../document/file.ts';
import { WORKING_PIXELS } from '../../extract/ocr/grey.ts';
import {
  isCameraRaw,
  isHeic,
  isTiff,
  pictureSize,
  refuseIfEnormous,
  tiffDirectories,
} from '../../extract/ocr/header.ts';
import { HEAD_BYTES } from '../../extract/types.ts';
import type { ViewerProps } from './props.ts';
import type { OpenFile, Sheet } from './sheet.ts';
import { Viewer } from './Viewer.tsx';

export function PictureViewer(props: ViewerProps): VNode {
  return <Viewer {...props} open={(file) => openPicture(file, () => props.api.picture(props.path))} naturalSize />;
}

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

function fill(canvas: HTMLCanvasElement, picture: CanvasImageSource): void {
  const context = canvas.getContext('2d')!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
}

/** `converted` is for the kinds that a browser cannot show. */
async function openPicture(file: File, converted: () => Promise<Blob>): Promise<OpenFile> {
  const head = await bytesOf(file.slice(0, HEAD_BYTES));
  if (isHeic(head) || isCameraRaw(file.name, head))
    return { sheets: [await imageSheet(await converted(), false)], close() {} };
  const size = pictureSize(head);
  if (size) refuseIfEnormous(size);
  const isSvg = !size && (extensionOf(file.name) === 'svg' || new TextDecoder().decode(head).includes('<svg'));
  const sheets = isTiff(head) ? await tiffSheets(await bytesOf(file)) : [await imageSheet(file, isSvg)];
  return { sheets, close() {} };
}

/**
 * An SVG runs no script as an image, but would as a page, in our origin. So its address never enters the page, where
 * "open in a new tab" could reach it, and is withdrawn once it has loaded.
 */
async function imageSheet(file: Blob, isSvg: boolean): Promise<Sheet> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([file], { type: isSvg ? 'image/svg+xml' : 'application/octet-stream' }));
  try {
    await new Promise((resolve, reject) => {
      image.onload = resolve;
      image.onerror = () => reject(new Error('It is damaged, or of a kind that this browser cannot show.'));
    });
  } finally {
    URL.revokeObjectURL(image.src);
  }
  // An SVG need not have a size.
  const [width, height] = [image.naturalWidth || 600, image.naturalHeight || 600];
  return { width, height, draw: (canvas) => Promise.resolve(fill(canvas, image)) };
}

async function tiffSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const { TiffDecoder } = await import('../../extract/ocr/tiff.ts');
  const decoder = new TiffDecoder(bytes);
  const { pages } = tiffDirectories(bytes);
  if (pages.length === 0) throw new Error('The TIFF is damaged: none of its pages can be found.');
  return pages.map((page) => ({
    ...decoder.shownSize(page),
    draw: async (canvas) => fill(canvas, await decoder.draw(page, WORKING_PIXELS)),
  }));
}
