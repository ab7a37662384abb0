// Which of a page's pictures may hold words that its text does not.
import type { GlyphRun } from './runs.ts';

/** In points, on the page as it is shown, from its lower left corner. */
export interface Picture {
  /** The same wherever the file draws this picture. Empty for one that stands in a page's content. */
  id: string;
  pixels: number;
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** Logos, signatures and icons take less of a page, and have fewer pixels. */
const SIZEABLE_SHARE = 0.03;
const SIZEABLE_PIXELS = 30_000;
/** A full page of text has about 6 characters to 1,000 square points. Under this a picture is not a mere background. */
const SPARSE_TEXT = 1.5 / 1000;

const areaOf = ({ left, bottom, right, top }: Picture): number => Math.max(0, right - left) * Math.max(0, top - bottom);
const touches = (a: Picture, b: Picture): boolean =>
  a.left <= b.right + 1 && b.left <= a.right + 1 && a.bottom <= b.top + 1 && b.bottom <= a.top + 1;

/** Scanners and printers cut a picture into strips, tiles or layers. */
function joinTouching(pictures: Picture[]): Picture[] {
  const joined: Picture[] = [];
  for (const picture of pictures) {
    const last = joined.at(-1);
    if (!last || !touches(last, picture)) joined.push({ ...picture });
    else {
      last.id = picture.id && last.id && `${last.id} ${picture.id}`;
      last.pixels += picture.pixels;
      [last.left, last.bottom] = [Math.min(last.left, picture.left), Math.min(last.bottom, picture.bottom)];
      [last.right, last.top] = [Math.max(last.right, picture.right), Math.max(last.top, picture.top)];
    }
  }
  return joined;
}

export function unreadPictures(pictures: Picture[], runs: GlyphRun[], width: number, height: number): Picture[] {
  return joinTouching(pictures)
    .map((picture) => {
      const [left, bottom] = [Math.max(0, picture.left), Math.max(0, picture.bottom)];
      return { ...picture, left, bottom, right: Math.min(width, picture.right), top: Math.min(height, picture.top) };
    })
    .filter((picture) => {
      const area = areaOf(picture);
      if (picture.pixels < SIZEABLE_PIXELS || area < width * height * SIZEABLE_SHARE) return false;
      const { left, bottom, right, top } = picture;
      const over = runs.filter(({ x, y }) => x >= left && x <= right && y >= bottom && y <= top);
      // Hidden text is what an earlier recognition found.
      const hidden = over.filter((run) => run.invisible).reduce((sum, run) => sum + run.text.length, 0);
      return hidden < 20 && over.reduce((sum, run) => sum + run.text.length, 0) < area * SPARSE_TEXT;
    });
}
