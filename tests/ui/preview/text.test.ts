import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Span } from '../../../src/document/structure.ts';
import { align } from '../../../src/ui/preview/layout/align.ts';
import { segmentsOf } from '../../../src/ui/preview/marking.tsx';
import { treeOf, type Block } from '../../../src/ui/preview/text/block-tree.ts';
import { Chunks } from '../../../src/ui/preview/text/chunks.ts';
import { spansOf } from '../../extract/outline.ts';
import { read } from '../../extract/read.ts';

function partsOf(text: string, spans: Span[]): Array<{ start: number; text: string }> {
  const chunks = new Chunks(text.length, spans);
  return Array.from({ length: chunks.count }, (_, chunk) =>
    chunks.shownPart(chunk, text.slice(...chunks.fetchedRange(chunk))),
  );
}

test('the chunks of any text join up to exactly that text, and split no character', () => {
  const run = fc.tuple(fc.constantFrom('a', ' ', '\n', '😀', 'word ', 'a line\n'), fc.nat(5000), fc.boolean());
  fc.assert(
    fc.property(fc.array(run, { maxLength: 12 }), (runs) => {
      let text = '';
      const spans: Span[] = [];
      for (const [piece, times, isTable] of runs) {
        const start = text.length;
        text += piece.repeat(times);
        if (isTable) spans.push({ kind: 'table', start, end: text.length, detail: '', depth: 0 });
      }
      let joined = '';
      for (const part of partsOf(text, spans)) {
        expect([part.start, part.text.isWellFormed()]).toEqual([joined.length, true]);
        joined += part.text;
      }
      expect(joined === text).toBe(true);
    }),
    { seed: 7 },
  );
});

test('a table too long for one chunk is cut between rows, and each row keeps its empty cells', async () => {
  const page = await read('a.html', `<table>${'<tr><td><td>a row of words<br>and more<td>'.repeat(3000)}</table>`);
  const spans = spansOf(page);
  const rowsIn = ({ children }: Block): Block[] => children.flatMap((table) => table.children);
  const rows = partsOf(page.text, spans).flatMap(({ start, text }) =>
    rowsIn(treeOf(spans, start, start + text.length)),
  );
  expect(rows).toHaveLength(3000);
  expect(new Set(rows.map(({ children }) => children.length))).toEqual(new Set([3]));
});

test('an extra mark may overlap a match, and each keeps its own range', () => {
  const extra = { id: 'note', start: 12, end: 30 };
  expect(
    segmentsOf(
      {
        matches: [
          [2, 4],
          [8, 14],
        ],
        current: 8,
        extras: [extra],
      },
      10,
      20,
    ),
  ).toEqual([
    { start: 10, end: 12, match: 'current' },
    { start: 12, end: 14, match: 'current', extra },
    { start: 14, end: 20, extra },
  ]);
});

test("a layout's runs are found in the stored text, past what only one of the two has", () => {
  const text = 'Same line\nThe tide\trose.\nA link\nBoxed words\nSame line\nHeader\n';
  const paragraphs = [
    ['Same line'],
    ['The ', ' tide', '1', 'rose.'],
    ['Boxed words'],
    ['Same ', 'line'],
    ['Header'],
    ['Not stored'],
  ];
  expect(align(text, paragraphs)).toEqual([[0], [10, 13, undefined, 19], [32], [44, 49], [54], [undefined]]);
});
