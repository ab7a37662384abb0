import { describe, expect, test } from 'vitest';
import { BEFORE_VALUE } from '../../../src/document/cells.ts';
import { NumberFormats } from '../../../src/extract/office/number-formats.ts';
import { read, type Read } from '../read.ts';
import { biff, excel2, workbook } from './write-legacy.ts';
import { bytes, compound, f64, fixture, relationships, u16, u32, wide, zip } from './write.ts';

function placeOf({ text, places }: Read, words: string) {
  expect(text).toContain(words);
  return places.at(text.indexOf(words)).place;
}

const FULL = ['ledger.xls', 'ledger.xlsx', 'ledger.ods', 'protected.xls', 'protected.xlsx'];

test.each([...FULL, 'ledger.fods', 'ledger.xlsb', 'ledger-xml.xls'])(
  'in %s every cell and comment has its sheet and row',
  async (name) => {
    const ledger = await read(name, fixture(name));
    expect(ledger).toMatchObject({ status: 'ok', type: 'spreadsheet' });
    expect(ledger.meta).toMatchObject({
      title: 'Mooring ledger',
      author: 'Harbour Office',
      date: expect.any(Number) as number,
    });
    expect(placeOf(ledger, 'dinghy\t1234.5\t2024-02-29\t15%')).toEqual({ sheet: 'Fees', row: 1, column: 1 });
    expect(placeOf(ledger, 'прилив 満潮')).toMatchObject({ sheet: 'Fees', row: 7 });
    expect(placeOf(ledger, 'A comment on gauges')).toEqual({ sheet: 'Fees', row: 7 });
    expect(placeOf(ledger, 'catamaran')).toMatchObject({ sheet: 'Été', row: 3 });
    if (!FULL.includes(name)) return;
    expect(placeOf(ledger, 'Boxed warning')).toEqual({ sheet: 'Fees' });
    expect(ledger.text).toContain('Running header');
    expect(ledger.text).toContain('Pasted diagram');
  },
);

describe('xlsx', () => {
  const xlsx = (rows: string, settings = ''): Buffer =>
    zip({
      'xl/workbook.xml': `<x:workbook>${settings}<x:sheet name="Log" sheetId="9" state="hidden" r:id="r0"/></x:workbook>`,
      'xl/_rels/workbook.xml.rels': relationships(['worksheet', '/xl/log.xml']),
      'xl/log.xml': `<sheetData>${rows}</sheetData>`,
      'xl/styles.xml':
        '<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="14"/><xf fontId="1"/></cellXfs><fonts><font/><font><name val="Symbol"/></font></fonts>',
      'xl/sharedStrings.xml': '<sst><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si></sst>',
    });

  test('a strict workbook has its dates, and every other kind of cell', async () => {
    const cells = [
      '<c t="d"><v>2024-02-29T09:30:00</v></c>',
      '<c t="s"><v>0</v></c>',
      '<c t="inlineStr"><is><r><t>in</t></r><r><t>line_x0021_</t></r></is></c>',
      '<c t="str"><f>HIDDEN()</f><v>result</v></c>',
      '<c t="b"><v>1</v></c>',
      '<c t="e"><v>#N/A</v></c>',
    ];
    const log = await read('a', xlsx(`<row r="4"/><row>${cells.join('')}</row>`));
    expect(log.text).toBe('Log\n2024-02-29 09:30\t東京\tinline!\tresult\tTRUE\t#N/A\n');
    expect(placeOf(log, 'result')).toEqual({ sheet: 'Log', row: 5, column: 1 });
  });

  test('an empty cell keeps its tab, and one far out starts a place of its own', async () => {
    const cells = ['B2', 'E2', 'XFD2'].map((name) => `<c r="${name}" t="str"><v>at\t${name}</v></c>`);
    const log = await read('a', xlsx(`<row r="2">${cells.join('')}</row>`));
    expect(log.text).toBe('Log\n\tat B2\t\t\tat E2\nat XFD2\n');
    expect(placeOf(log, 'XFD2')).toEqual({ sheet: 'Log', row: 2, column: 16_384 });
  });

  test('a run in a cell may be raised, or set in Symbol', async () => {
    const runs =
      '<r><t>Varnholt</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>b</t></r><r><t> 5 </t></r><r><rPr><rFont val="Symbol"/></rPr><t>m</t></r><r><t>g</t></r>';
    expect(
      (await read('a', xlsx(`<row><c t="inlineStr"><is>${runs}</is></c><c s="2" t="str"><v>W</v></c></row>`))).text,
    ).toBe('Log\nVarnholt b 5 μg\tΩ\n');
  });

  test("the Macintosh's dates count from 1904", async () => {
    const file = xlsx('<row><c s="1"><v>1</v></c></row>', '<workbookPr date1904="1"/>');
    expect((await read('a', file)).text).toBe('Log\n1904-01-02\n');
  });

  test('a cell whose string is lost makes the file damaged, and the rest is kept', async () => {
    const file = xlsx('<row><c t="s"><v>7</v></c><c><v>42</v></c></row>');
    expect(await read('a', file)).toMatchObject({ status: 'damaged', text: 'Log\n\t42\n' });
  });
});

describe('xls', () => {
  test('Excel 2 is read', async () => {
    const sheet = await read('a', excel2());
    expect(sheet.status).toBe('ok');
    expect(placeOf(sheet, 'ketch\t42')).toEqual({ sheet: 'Sheet1', row: 5, column: 1 });
  });

  test('Excel 5 is read in its code page, with its dates and comments', async () => {
    const cells = [
      biff(0x204, u16(0, 0, 0, 3), '\xec\xee\xeb'),
      biff(0x203, u16(0, 1, 0), f64(45_351)),
      biff(0x1c, u16(0, 0, 4), 'note'),
    ];
    const Book = workbook(0x500, [biff(0x42, u16(1251)), biff(0xe0, u16(0, 14))], cells);
    expect(await read('a', compound({ Book }))).toMatchObject({ status: 'ok', text: 'Log\nмол\t2024-02-29\nnote\n' });
  });

  test('a string may change its width where it goes on in the next record', async () => {
    const strings = [biff(0xfc, u32(2, 2), u16(6), '\0tide'), biff(0x3c, [1], wide('満潮'), u16(3), '\0ebb')];
    const cells = [0, 1].map((n) => biff(0xfd, u16(0, n, 0), u32(n)));
    expect((await read('a', compound({ WORKBOOK: workbook(0x600, strings, cells) }))).text).toBe(
      'Log\ntide満潮\tebb\n',
    );
  });

  test('Symbol is read in a whole cell and in a run, and a raised run is set off', async () => {
    const font = (name: string, shift = 0): Buffer =>
      biff(0x31, u16(200, 0, 0, 400, shift, 0, 0), [name.length, 0], name);
    const fonts = [font('Arial'), font('Symbol'), font('Arial'), font('Arial'), font('Arial', 1)];
    const strings = biff(
      0xfc,
      u32(2, 2),
      u16(2),
      [8],
      u16(1),
      'mg',
      u16(1, 0),
      u16(6),
      [8],
      u16(2),
      'Fennb',
      'D',
      u16(4, 5, 5, 1),
    );
    const cells = [biff(0xfd, u16(0, 0, 1), u32(0)), biff(0xfd, u16(0, 1, 0), u32(1))];
    const Workbook = workbook(0x600, [...fonts, biff(0xe0, u16(0, 0)), biff(0xe0, u16(1, 0)), strings], cells);
    expect((await read('a', compound({ Workbook }))).text).toBe('Log\nμg\tFenn bΔ\n');
  });

  test('junk after the last sheet is no damage', async () => {
    const Workbook = bytes(workbook(0x600, [], []), biff(0x809, 'junk'));
    expect(await read('a', compound({ Workbook }))).toMatchObject({ status: 'ok', text: 'Log\n' });
  });

  test('short numbers are read, alone and in a run', async () => {
    const run = biff(
      0xbd,
      u16(0, 2),
      ...[(7 << 2) | 2, (1234 << 2) | 3].map((bits) => bytes(u16(0), u32(bits))),
      u16(2),
    );
    const cells = [biff(0x27e, u16(0, 0, 0), u32(0x3ff80000)), run];
    expect((await read('a', workbook(0x600, [], cells))).text).toBe('Log\n1.5\t\t7\t12.34\n');
  });
});

test('a cell that OpenDocument repeats a billion times is cheap, and later rows keep their numbers', async () => {
  const cell = (text: string, attributes = ''): string =>
    `<table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell>`;
  const content = `<office:body><office:spreadsheet><table:table table:name="Log">
    <table:table-row table:number-rows-repeated="1000000">${cell('wave', 'table:number-columns-repeated="1000"')}</table:table-row>
    <table:table-row>${cell('last')}</table:table-row></table:table></office:spreadsheet></office:body>`;
  const log = await read(
    'a',
    zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': content }),
  );
  expect(log.text.match(/wave/g)).toHaveLength(256 * 40);
  expect(placeOf(log, 'last')).toEqual({ sheet: 'Log', row: 1_000_001, column: 1 });
});

test("Excel's XML has dates, times, styled text and rows that are passed over", async () => {
  const cell = (type: string, text: string): string => `<Cell><ss:Data ss:Type="${type}">${text}</ss:Data></Cell>`;
  const cells =
    cell('DateTime', '2024-02-29T00:00:00.000') +
    cell('DateTime', '1899-12-31T09:30:00.000') +
    cell('String', 'break<B>water</B>');
  const log = await read(
    'export.xls',
    `<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">
    <Worksheet ss:Name="Log"><Table><Row ss:Index="3" ss:Span="2"/><Row>${cells}</Row></Table></Worksheet></Workbook>`,
  );
  expect(log.status).toBe('ok');
  expect(placeOf(log, '2024-02-29\t09:30\tbreakwater')).toEqual({ sheet: 'Log', row: 6, column: 1 });
});

test.each([
  ['General', 0.1 + 0.2, '0.3'],
  ['General', 123_456_789_012_345, '123456789012345'],
  ['m/d/yy', 45_351, '2/29/24 (2024-02-29)'],
  ['m/d/yy', 59, '2/28/00 (1900-02-28)'],
  ['m/d/yy', 61, '3/1/00 (1900-03-01)'],
  ['m/d/yy', -1, '-1'],
  ['m/d/yy h:mm', 45_351.5, '2/29/24 12:00 (2024-02-29 12:00)'],
  ['yyyy\\-mm\\-dd', 45_351, '2024-02-29'],
  ['[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', 45_351, 'Thursday, February 29, 2024 (2024-02-29)'],
  ['[$-407]d\\.\\ mmmm\\ yyyy;@', 45_352, '1. März 2024 (2024-03-01)'],
  ['[$-415]d mmmm yyyy', 45_352, '1 marca 2024 (2024-03-01)'],
  ['[$-FC19]d mmmm yyyy', 45_352, '1 марта 2024 (2024-03-01)'],
  ['yyyy"年"m"月"d"日"', 45_351, '2024年2月29日 (2024-02-29)'],
  ['h:mm AM/PM', 0.75, '6:00 PM (18:00)'],
  ['[h]:mm', 1.5, '36:00'],
  ['"$"#,##0.00;[Red]-"$"#,##0.00', 1234.5, '$1,234.50'],
  ['$#,##0', 1234.5, '$1,235 (1234.5)'],
  ['0.00;(0.00)', -12.25, '(12.25)'],
  ['_-* #,##0.00\\ "kr"_-;\\-* #,##0.00\\ "kr"_-', 234.55, '234.55 kr'],
  ['0 DM', 1500, '1500 DM'],
  ['0.00', 3.14159, '3.14 (3.14159)'],
  ['0.00', 1 / 3, '0.33'],
  ['0.00', 1.005, '1.01 (1.005)'],
  ['0.0%', 0.155, '15.5% (0.155)'],
  ['0.00E+00', 1500, '1.50E+03 (1500)'],
  ['00000', 501, '00501 (501)'],
  ['[<=9999999]###\\-####;\\(###\\)\\ ###\\-####', 2_025_550_123, '(202) 555-0123 (2025550123)'],
  ['[<=9999999]###\\-####;\\(###\\)\\ ###\\-####', 5_550_123, '555-0123 (5550123)'],
  ['"Paid";;"Open"', 0, 'Open (0)'],
  [';;;', 7, '7'],
  ['"INV-"0000', 42, 'INV-0042 (42)'],
  ['0" days"', 3, '3 days'],
  ['General"kg"', 2.5, '2.5kg (2.5)'],
])('the format %s gives %d as %s', (code, value, text) => {
  const formats = new NumberFormats();
  formats.codes.set(164, code);
  expect(formats.inFormat(value, 164).replace(BEFORE_VALUE, ' ')).toBe(text);
});
