import { expect, test } from 'vitest';
import { glyphOf } from '../../../src/extract/pdf/layout/characters.ts';
import { layOut } from '../../../src/extract/pdf/layout/page.ts';
import { RunWriter } from '../../../src/extract/pdf/layout/runs.ts';
import { extractPdf } from '../../../src/extract/pdf/pdf.ts';
import { readParts } from './read-parts.ts';
import { line, stream, writePdf } from './write-pdf.ts';

/** Glyphs that are half as wide as their size, drawn from the left. */
const run = (glyphs: string, x: number, y = 100, size = 10, spacing = 0) => ({ glyphs, x, y, size, spacing });
const backwards = (text: string) => [...text].reverse().join('');
const rows = (...columns: string[][]) =>
  columns[0].flatMap((_, row) => columns.map((cells, column) => run(cells[row], column * 180, 700 - 12 * row)));

function textOf(runs: Array<ReturnType<typeof run>>): string {
  const [writer, font] = [new RunWriter(612, 792, true), {}];
  for (const { glyphs, x, y, size, spacing } of runs) {
    writer.setBaseline(x, y, 1, 0, size, font, false);
    [...glyphs].forEach((glyph, at) => writer.add(glyphOf(glyph, 0.5), at * (size / 2 + spacing), size / 2));
  }
  const { lines } = layOut({ runs: writer.finish(), pictures: [], curves: 0, width: 612, height: 792 });
  for (const { text, boxes } of lines) expect(boxes!.filter(Number.isFinite)).toHaveLength(text.length * 4);
  return lines.map(({ text }) => text).join('\n');
}

test.each([
  ['a word in two parts is whole', [run('light', 0), run('house', 25)], 'lighthouse'],
  ['runs with room between them are words', [run('tax', 0), run('return', 18)], 'tax return'],
  ['wide kerning among plain spaces splits no word', [run('the pap', 0), run('er', 36.2)], 'the paper'],
  ['a cell drawn after the one to its right is apart from it', [run('right', 200), run('left', 0)], 'right left'],
  ['lines are apart, and a hyphen stays for the analyzer', [run('har-', 0), run('bour', 0, 88)], 'har-\nbour'],
  ['text drawn twice for boldness is read once', [run('Total', 0), run('Total', 0.3)], 'Total'],
  ['so are glyphs drawn twice', [run('S', 0), run('Su', 0.3), run('um', 5.6), run('m', 10.9)], 'Sum'],
  [
    'and lines drawn twice for a shadow',
    [run('No entry', 1, 99), run('at night', 1, 87), run('No entry', 0), run('at night', 0, 88)],
    'No entry\nat night',
  ],
  ['a narrow letter that is really double stays so', [run('l', 0), run('l', 5)], 'll'],
  ['ligatures are taken apart', [run('oﬃce ﬂoor', 0)], 'office floor'],
  ['an accent drawn before its letter joins it', [run('f¨', 0), run('ur', 5)], 'für'],
  ['an accent drawn after its letter joins it', [run('cafe', 0), run('´s', 15)], 'cafés'],
  ['a letter-spaced heading is a word', [run('R E P O R T', 0)], 'REPORT'],
  ['so are letter-spaced words in a line', [run('by T h e S h i p p i n g Office', 0)], 'by The Shipping Office'],
  ['letter-spacing leaves the words apart', [run('as a ', 0), run('ship wright', 25, 100, 10, 3)], 'as a ship wright'],
  ['short words in a row stay apart', [run('il y a de a b', 0)], 'il y a de a b'],
  ['a footnote mark is no part of its word', [run('puffins', 0), run('12', 35, 104, 6)], 'puffins 12'],
  ['nor is a raised letter', [run('Li', 0), run('a', 10, 104, 6)], 'Li a'],
  ['nor a mark after a year', [run('2019', 0), run('3', 20, 104, 6)], '2019 3'],
  ['a power is part of its unit', [run('km', 0), run('2', 10, 104, 6)], 'km2'],
  ['an ordinal is one word', [run('21', 0), run('st', 10, 104, 6)], '21st'],
  ['a large figure is apart from its unit', [run('42', 0, 100, 30), run('ships', 30.5)], '42 ships'],
  ['a large initial is part of its word', [run('W', 0, 76, 40), run('hen', 21)], 'When'],
  ['a column of ideographs is a line', [run('日', 0), run('本', 0, 89), run('語', 0, 78)], '日本語'],
  ['radicals stand for their ideographs', [run('⼤⼈', 0)], '大人'],
  ['a vowel drawn before its consonant follows it', [run('\u093f\u0915राया', 0)], 'किराया'],
  ['Hebrew drawn from the left reads from the right', [run(backwards('שלום עולם'), 0)], 'שלום עולם'],
  ['and so does Hebrew drawn from the right', [run('לש', 35), run('םו', 25), run('םלוע', 0)], 'שלום עולם'],
  ['Latin words in it keep their order', [run(`New York ${backwards('ברוכים הבאים')}`, 0)], 'ברוכים הבאים New York'],
  ['Arabic shapes become letters', [run(backwards('ﺳﻼﻡ'), 0)], 'سلام'],
])('%s', (_, runs, text) => {
  expect(textOf(runs)).toBe(text);
});

const PROSE = [
  ['The ferry leaves the quay at six', 'and calls at both of the islands', 'before it turns back at dusk.'],
  ['Tickets are sold on board by the', 'mate, who takes no cards and has', 'little change in the morning.'],
  ['Dogs travel free of charge if they', 'stay on the open deck and do not', 'bark at the seals on the bar.'],
];

test('columns that are drawn row by row are read one by one, and a table by its rows', () => {
  expect(textOf(rows(...PROSE))).toBe(PROSE.flat().join('\n'));
  expect(textOf(rows(['Rope', 'Tar', 'Nails'], ['12 fathoms', '3 barrels', '40 pounds']))).toBe(
    'Rope 12 fathoms\nTar 3 barrels\nNails 40 pounds',
  );
});

test('the numbers beside the lines of a transcript come after them, but those of a table stay', () => {
  const numbers = Array.from({ length: 12 }, (_, at) => String(at + 1));
  const said = numbers.map((_, at) => PROSE.flat()[at % 9]);
  expect(textOf(rows(numbers, said))).toBe([...said, ...numbers].join('\n'));
  expect(textOf(rows(numbers, Array(12).fill('Rope')))).toBe(numbers.map((number) => `${number} Rope`).join('\n'));
});

test.each([
  [
    'kerning splits no word, and a wide step is a space',
    'BT /F1 12 Tf 72 700 Td [(W)80(a)-20(ve)-300(top)] TJ ET',
    'Wave top',
  ],
  ["TeX's unmapped ligatures are spelt out", line('\\034nd o\\033er di\\016cult'), 'find offer difficult'],
  [
    'ActualText stands for its glyphs, unless it is blank',
    'BT /F1 12 Tf 72 700 Td (a ) Tj /Span<</ActualText<FEFF0915093F>>>BDC (x) Tj (y) Tj EMC /Span<</ActualText()>>BDC ( z) Tj EMC ET',
    'a कि z',
  ],
  ['the bytes of a picture are no text', `BI /W 9/H 1/BPC 8/CS/G ID (no) Tj (\nEI\n${line('yes')}`, 'yes'],
  ['operators that touch are told apart', 'qBT/F1 12 Tf 72 700 Td(a\\051 \\(b\\)) TjETQ', 'a) (b)'],
  [
    'text on its side keeps its lines',
    'BT /F1 12 Tf 0 1 -1 0 99 99 Tm (up hill) Tj 0 -14 Td (next) Tj ET',
    'up hill\nnext',
  ],
  [
    'the text of a form is apart from that of its page',
    `${line('before')} /Fm Do ${line('after', 300)}`,
    'before inside after',
  ],
])('%s', async (_, content, text) => {
  const form = stream(line('inside', 150), '/Subtype/Form/BBox[0 0 612 792]');
  const file = writePdf([{ content, resources: '/XObject<</Fm 100 0 R>>' }], { objects: [form] });
  expect((await readParts(extractPdf, file)).text).toBe(`${text}\n`);
});
