// Where a range of a PDF page's stored text is drawn. That text has the page's lines, but not all of them and not in
// their order, and an older reader may have spaced them otherwise. So each stored line is sought on the page.
import type { PDFPageProxy } from 'pdfjs-dist';
import { readAnnotations } from '../../extract/pdf/notes.ts';
import { readPageText } from '../../extract/pdf/page-text.ts';
import { alignText } from './align.ts';
import { type Box, boxAround, type Locate } from './sheet.ts';

export async function locateOnPage(page: PDFPageProxy, stored: string): Promise<Locate> {
  const [{ lines }, { notes }] = await Promise.all([readPageText(page, { withBoxes: true }), readAnnotations(page)]);
  const viewport = page.getViewport({ scale: 1 });
  const toSheet = (x: number, y: number): number[] => {
    const [right, down] = viewport.convertToViewportPoint(x, y) as number[];
    return [right / viewport.width, down / viewport.height];
  };
  const drawn = [
    ...lines.map(({ text, boxes = [] }) => ({ text, boxAt: (at: number) => boxes.slice(at * 4, at * 4 + 4) as Box })),
    ...notes.flatMap(({ text, rect: [left, bottom, right, top] }) =>
      text
        .split('\n')
        .map((line) => ({ text: line, boxAt: () => boxAround([toSheet(left, bottom), toSheet(right, top)]) })),
    ),
  ];
  const spots = alignText(
    stored,
    drawn.map(({ text }) => text),
  );
  if (spots.filter(Boolean).length < stored.replace(/\s/g, '').length / 2) {
    throw new Error('This page has changed since it was read. Scan the folder again.');
  }

  return (start, end, only) => {
    const boxes: Box[] = [];
    let lastLine = -1;
    for (const spot of spots.slice(Math.max(0, start), end)) {
      if (!spot || (only && spot.line >= lines.length)) continue;
      const box = drawn[spot.line].boxAt(spot.at);
      const [left, top, right, bottom] = spot.line === lastLine ? boxes.pop()! : box;
      boxes.push(boxAround([[left, top], [right, bottom], box.slice(0, 2), box.slice(2)]));
      lastLine = spot.line;
    }
    return boxes;
  };
}
