// What the first bytes of a picture say of it, without decoding anything.
import { hasAt, viewOf, westernText } from '../bytes.ts';
import { ExtractError } from '../types.ts';

export interface Size {
  width: number;
  height: number;
}

/** A decoded picture takes four bytes a pixel, whatever it is then scaled to. */
export const MAX_PICTURE_PIXELS = 150_000_000;

export function refuseIfEnormous({ width, height }: Size): void {
  if (width * height <= MAX_PICTURE_PIXELS) return;
  const limit = `the limit of ${MAX_PICTURE_PIXELS / 1e6} megapixels`;
  throw new ExtractError(
    'too-large',
    `The picture has ${width} × ${height} pixels, over ${limit}. Save a smaller copy.`,
  );
}

export const isTiff = (bytes: Uint8Array): boolean => hasAt(bytes, 0, 'II*\0') || hasAt(bytes, 0, 'MM\0*');

/** Most of these start as a TIFF does, but hold what the camera's sensor saw and no finished picture. */
const CAMERA_RAW = /\.(3fr|arw|cr[23]|dng|erf|nef|nrw|orf|pef|raf|rw2|sr2|srw)$/i;

export const isCameraRaw = (name: string, head: Uint8Array): boolean => CAMERA_RAW.test(name) && head[0] !== 0xff;

// ftyp: | length | ftyp | main brand | version | other brands |
export const isHeic = (head: Uint8Array): boolean =>
  hasAt(head, 4, 'ftyp') && /^(.{4})*hei[cxms]/s.test(westernText(head.subarray(8, head[3])));

/** The marker says how it is coded. Throws a `RangeError` where the bytes end first. */
export function jpegFrame(view: DataView): (Size & { marker: number }) | undefined {
  for (let at = 2; view.getUint8(at) === 0xff;) {
    const marker = view.getUint8(at + 1);
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return { marker, width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

function webpSize(bytes: Uint8Array, view: DataView): Size {
  const bits = (at: number, shift: number, count: number): number =>
    (view.getUint32(at, true) >>> shift) & ((1 << count) - 1);
  if (hasAt(bytes, 12, 'VP8X')) return { width: bits(24, 0, 24) + 1, height: bits(26, 8, 24) + 1 };
  if (hasAt(bytes, 12, 'VP8L')) return { width: bits(21, 0, 14) + 1, height: bits(21, 14, 14) + 1 };
  return { width: bits(26, 0, 14), height: bits(26, 16, 14) };
}

/** Of a PNG, JPEG or WebP, if these bytes reach as far as where it is written. */
export function pictureSize(bytes: Uint8Array): Size | undefined {
  const view = viewOf(bytes);
  try {
    if (hasAt(bytes, 1, 'PNG')) return { width: view.getUint32(16), height: view.getUint32(20) };
    if (hasAt(bytes, 8, 'WEBP')) return webpSize(bytes, view);
    const frame = hasAt(bytes, 0, '\xff\xd8') ? jpegFrame(view) : undefined;
    return frame && { width: frame.width, height: frame.height };
  } catch {
    return undefined; // Read past the end.
  }
}

export interface TiffDirectory extends Size {
  offset: number;
}

// directory: | count | tag, type, count, value | … | offset of the next directory, or 0 |
/** A TIFF's pages, without thumbnails. `more` says that their chain leads beyond these bytes. */
export function tiffDirectories(bytes: Uint8Array): { pages: TiffDirectory[]; more: boolean } {
  const view = viewOf(bytes);
  const little = bytes[0] === 0x49;
  const pages: TiffDirectory[] = [];
  const seen = new Set([0]);
  try {
    for (let offset = view.getUint32(4, little); !seen.has(offset);) {
      seen.add(offset);
      const end = offset + 2 + 12 * view.getUint16(offset, little);
      const tags = new Map<number, number>();
      for (let at = offset + 2; at < end; at += 12) {
        const isShort = view.getUint16(at + 2, little) === 3;
        tags.set(view.getUint16(at, little), isShort ? view.getUint16(at + 8, little) : view.getUint32(at + 8, little));
      }
      const [kind, width, height] = [254, 256, 257].map((tag) => tags.get(tag) ?? 0);
      const isThumbnail = (kind & 1) === 1 && pages.length > 0;
      if (width && height && !isThumbnail) pages.push({ offset, width, height });
      offset = view.getUint32(end, little);
    }
    return { pages, more: false };
  } catch {
    return { pages, more: true };
  }
}
