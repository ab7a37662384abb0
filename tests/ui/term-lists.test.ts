import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { guessLayout, termsIn } from '../../src/ui/batch/list-columns.ts';
import { readListFile } from '../../src/ui/batch/list-file.ts';
import { looksLikeQuery } from '../../src/ui/batch/terms.ts';

async function termsOfFile(name: string, content: string | Buffer): Promise<string[]> {
  const [{ rows }] = (await readListFile(name, new Uint8Array(Buffer.from(content)))).sheets;
  return termsIn(rows, guessLayout(rows));
}

const TERMS = ['Zoë Åberg', 'Smith, John', '"master agreement" w/5 draft'];
const LINES = TERMS.join('\n');
const QUOTED = TERMS.map((term) => `"${term.replaceAll('"', '""')}"`);
const table = (header: string, separator: string) =>
  [header, ...QUOTED.map((term, n) => [n + 1, term, 'Acme'].join(separator))].join('\r\n');

test.each<[string, string | Buffer]>([
  ['plain.txt', LINES],
  ['unquoted.csv', LINES],
  ['western.txt', Buffer.from(LINES, 'latin1')],
  ['mac.txt', Buffer.from(LINES.replace('ë', '\x91').replace('Å', '\x81').replaceAll('\n', '\r'), 'latin1')],
  ['one-column.csv', `Name\n${QUOTED.join('\n\n')}`],
  ['titled.csv', `Acme v. Vale\n\nSearch terms\n${QUOTED.join('\n')}`],
  ['commas.csv', `\ufeff${table('#,Term,By', ',')}\r\n,,\r\n`],
  ['spaced.csv', table('#, Term, By', ', ')],
  ['declared.csv', `sep=;\n${table('Nr.;Suchbegriff;Von', ';')}`],
  ['unknown-header.csv', table('Lfd|Gesucht|Von', '|')],
  ['no-header.csv', table('', ';')],
  ['unicode.txt', Buffer.from(`\ufeff${table('Id\tKeyword\tBy', '\t')}`, 'utf16le')],
])('%s gives the terms that it holds', async (name, content) => {
  expect(await termsOfFile(name, content)).toEqual(TERMS);
});

test('names with commas are not cut, and another script is read in its own encoding', async () => {
  expect(await termsOfFile('names.csv', 'Smith, John\nVale, Ada')).toEqual(['Smith, John', 'Vale, Ada']);
  const cyrillic = Buffer.from('c8e2e0ed20cfe5f2f0eee20ae4eee3eee2eef020e0f0e5ede4fb', 'hex');
  expect(await termsOfFile('names.txt', cyrillic)).toEqual(['Иван Петров', 'договор аренды']);
});

test.each(['xlsx', 'xls', 'ods'])('a workbook in %s gives the cells of a column', async (extension) => {
  const bytes = readFileSync(`tests/extract/office/fixtures/ledger.${extension}`);
  const { sheets } = await readListFile('ledger', new Uint8Array(bytes));
  expect(sheets.map(({ name }) => name)).toEqual(['Fees', 'Été']);
  expect(await termsOfFile('ledger', bytes)).toEqual(['dinghy', 'прилив 満潮']);
});

test('an empty cell keeps its column, and a cell of two lines is one term', async () => {
  const cell = (at: string, text: string) => `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = [
    cell('A1', 'By') + cell('B1', 'Term'),
    cell('B2', 'tar\nand rope'),
    cell('A3', 'Ada') + cell('B3', 'oakum'),
  ];
  const sheet = `<worksheet><sheetData>${rows.map((row, n) => `<row r="${n + 1}">${row}</row>`).join('')}</sheetData></worksheet>`;
  const bytes = zipSync({
    'xl/workbook.xml': Buffer.from('<workbook/>'),
    'xl/worksheets/sheet1.xml': Buffer.from(sheet),
  });
  expect(await termsOfFile('terms.xlsx', Buffer.from(bytes))).toEqual(['tar and rope', 'oakum']);
});

test('a file that holds no list is refused by its name', async () => {
  await expect(termsOfFile('a.pdf', '%PDF-1.4')).rejects.toThrow('a.pdf is neither text nor a spreadsheet');
  await expect(termsOfFile('a.xlsx', 'PK\x03\x04 cut')).rejects.toThrow(/^a\.xlsx /);
});

test('queries are told from names', () => {
  expect(['terminat!', 'a W/5 b', 'a /s b', '(a or b) c', 'a and not b'].map(looksLikeQuery)).not.toContain(false);
  expect(['Rope and Tar', 'c/o Ada Vale', 'A/S Nord'].map(looksLikeQuery)).not.toContain(true);
});

test.each([
  ['4,812.60|$21,521,740|950|(1,200.00)|USD 12,500', '4,812.60|$21,521,740|950|(1,200.00)|USD 12,500'],
  ['1.250,50 €|12,50|Vale, Ada', '1.250,50 €|12,50|Vale, Ada'],
  ['Amount|1,250|2,500', '1,250|2,500'],
  ['4471,812.60|4472,90.10', '4471|4472'],
  ['No,Amount|1,250|2,500', '250|500'],
])('in the CSV file %s, the terms are %s', async (lines, terms) => {
  expect(await termsOfFile('sums.csv', lines.replaceAll('|', '\n'))).toEqual(terms.split('|'));
});
