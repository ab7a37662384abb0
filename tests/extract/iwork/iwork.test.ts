import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { hasBetterReader } from '../../../src/extract/index.ts';
import { zip } from '../office/write.ts';
import { outline } from '../outline.ts';
import { read, type Read } from '../read.ts';
import { noise } from '../samples.ts';
import { iwork, KEYNOTE, NUMBERS, OLD_KEYNOTE, OLD_NUMBERS, OLD_PAGES, PAGES } from './write.ts';

const placeOf = ({ places, text }: Read, words: string): unknown => places.at(text.indexOf(words)).place;

test('Pages gives headings, notes, deletions, comments, tables, boxes and headers', async () => {
  const file = await read('a.pages', iwork(PAGES));
  expect(file).toMatchObject({ status: 'ok', type: 'document' });
  const written = outline(file);
  expect(written).toContain(
    '<heading 2>Tides¶</>The 🦦 <strong>tide</><reference 1></> is high.¶<aside Footnote 1>At Dover.¶</>' +
      '<aside Deleted>not ¶</><aside Comment>How high?¶</><table><row><cell>Rope¶<aside Comment>Hemp?¶</></><cell></>',
  );
  expect(written).toMatch(/In a box¶<aside Headers and footers>Harbour report¶<\/>$/);
});

test('each table of Numbers is a sheet, whose cells read as they are shown', async () => {
  const file = await read('a', iwork(NUMBERS));
  expect(file).toMatchObject({ status: 'ok', type: 'spreadsheet' });
  expect(file.text.replaceAll('\u2005', ' ')).toBe(
    'Spring: Costs\nRope\t\t€1,234.50\n29 February 2024 (2024-02-29)\t15% (0.15)\tTRUE\nRope\tPaid\t01:30\nHemp?\nSpring: Totals\nEmpty\n',
  );
  expect(placeOf(file, 'Paid')).toEqual({ sheet: 'Spring: Costs', row: 257, column: 1 });
  expect(placeOf(file, 'Hemp')).toEqual({ sheet: 'Spring: Costs', row: 1 });
});

test("Keynote gives its slides in order, with notes and without the master's prompts", async () => {
  const file = await read('a', iwork(KEYNOTE));
  expect(file).toMatchObject({ status: 'ok', type: 'slides' });
  expect(outline(file)).toBe('<heading 1>Tides¶</><aside Notes>Speak slowly¶</>In a group¶');
  expect(placeOf(file, 'In a group')).toEqual({ slide: 2 });
});

test("Pages '09 gives its metadata, and each note and table where it is referred to", async () => {
  const file = await read('a.pages', zip({ 'index.xml': Buffer.from(OLD_PAGES) }));
  expect(file).toMatchObject({
    status: 'ok',
    meta: { title: 'Marées', author: 'Ada', date: Date.UTC(2009, 2, 1, 10) },
  });
  expect(outline(file)).toBe(
    '<heading 1>Marées¶</>The tide<reference 1></> is high.¶<aside Footnote 1>At Dover.¶</><aside Comment>How high?¶</>' +
      '<table><row><cell>Rope¶</><cell>3¶</></><row><cell></><cell>2024-02-29¶</></></>' +
      '<aside Headers and footers>Harbour report¶</>',
  );
});

test("Numbers and Keynote '09 give cells and slides", async () => {
  const numbers = await read('a.numbers', zip({ 'index.xml': OLD_NUMBERS }));
  expect(numbers).toMatchObject({ type: 'spreadsheet', text: 'Spring\nCosts\nRope\t3\n\t2024-02-29\n' });
  expect(placeOf(numbers, '2024')).toEqual({ sheet: 'Spring', row: 3, column: 1 });
  const keynote = await read('a.key', zip({ 'index.apxl': OLD_KEYNOTE }));
  expect(outline(keynote)).toBe('<heading 1>Tides¶</><aside Notes>Speak slowly¶</>');
  expect(placeOf(keynote, 'Tides')).toEqual({ slide: 2 });
});

test.each([
  ['a.key', zip({ 'Index.zip': iwork(KEYNOTE) })],
  ['a.zip', zip({ 'Talk.key/Index.zip': iwork(KEYNOTE), '__MACOSX/._Talk.key': 'x' })],
  ['Talk.key/Index.zip', iwork(KEYNOTE)],
  ['a.key', zip({ 'index.apxl.gz': gzipSync(OLD_KEYNOTE) })],
  ['Talk.key/index.apxl.gz', gzipSync(OLD_KEYNOTE)],
  ['Talk.key/index.apxl', OLD_KEYNOTE],
])('%s is the same talk in another shape (%#)', async (name, content) => {
  expect(await read(name, content)).toMatchObject({
    format: 'keynote',
    status: 'ok',
    text: expect.stringMatching(/^Tides\nSpeak/),
  });
});

test('a zip that holds other things stays an archive', async () => {
  for (const parts of [{ 'index.xml': '<a>b</a>' }, { 'Talk.key/Index.zip': iwork(KEYNOTE), 'a.txt': 'b' }] as const)
    expect((await read('a.zip', zip(parts as Record<string, string>))).format).toBe('zip');
});

test('a locked document is encrypted, and keeps its type', async () => {
  const cipher = Buffer.concat([Buffer.from([7]), noise(200)]);
  const old = zip({ 'index.xml': cipher });
  old.writeUInt16LE(0x636b, old.indexOf('PK\x01\x02') + 10);
  for (const content of [
    zip({ '.iwpv2': 'x', 'Index/Document.iwa': cipher }),
    zip({ 'Index/Document.iwa': cipher }),
    old,
  ])
    expect(await read('a.numbers', content)).toMatchObject({ status: 'encrypted', type: 'spreadsheet' });
});

test('a lost slide or a cut file is damage, and the rest is read', async () => {
  const { 6: _lost, ...rest } = KEYNOTE;
  for (const content of [iwork(rest), OLD_KEYNOTE.slice(0, -40)])
    expect(await read('a.key', content)).toMatchObject({ status: 'damaged', text: expect.stringContaining('Tides') });
});

test("a package's index that was read as mere XML is read again", () => {
  expect(hasBetterReader('gzip', 'Talk.key/index.apxl.gz')).toBe(true);
  expect(hasBetterReader('keynote', 'Talk.key/index.apxl.gz')).toBe(false);
  expect(hasBetterReader('xml', 'site/index.xml')).toBe(false);
});

test("Pages gives the text of linked boxes, and of the boxes on a section's master page", async () => {
  const file = await read(
    'a.pages',
    iwork({
      1: [10_000, { 4: { 1: 2 }, 20: { 1: 6 } }],
      2: [2001, { 3: 'Dear Ada', 17: { 1: { 1: 0, 2: { 1: 3 } } } }],
      3: [10_011, { 25: { 1: 4 } }],
      4: [10_143, { 3: { 1: 5 } }],
      5: [2011, { 2: { 1: 12 } }],
      6: [10_015, { 1: [{ 1: 7 }, { 1: 8 }] }],
      7: [2011, { 3: { 1: 9 }, 4: { 1: 11 } }],
      8: [2011, { 3: { 1: 9 }, 4: { 1: 11 } }],
      9: [2410, { 1: { 1: 10 } }],
      10: [2001, { 3: 'Runs on' }],
      11: [2001, {}],
      12: [2001, { 3: '1 Quay Street' }],
    }),
  );
  expect(file).toMatchObject({ status: 'ok', text: 'Dear Ada\nRuns on\n1 Quay Street\n' });
});

test('every kind of break in the XML keeps words apart', async () => {
  const body = 'The<sf:br/>tide<sf:pgbr/>is<sf:contbr/>high<sf:br/>';
  const file = await read('index.xml', Buffer.from(OLD_PAGES.replace('Marées<sf:br/>', body)));
  expect(file.text).toMatch(/^The\ntide\nis\nhigh\nThe tide/);
});
