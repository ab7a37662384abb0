// Lists laid out as Windows PowerShell 5.1 writes them.
import { expect, test } from 'vitest';
import { caseOf, digest, verdicts } from './view.ts';

const ROOT = 'C:\\Users\\José\\case\\';
const FILES = {
  'a.txt': 'a',
  'letters/résumé of the year.txt': 'r',
  'letters/to the bank, first.txt': 'first',
  'letters/to the bank, second.txt': 'second',
  'letters/to the bank, copy.txt': 'second',
  '会議/一.txt': 'one',
  '会議/二.txt': 'two',
};
const ALL = { matched: Object.keys(FILES).sort() };

const rowsOf = (root = ROOT) =>
  Object.entries(FILES).map(([path, content]) => ({
    Algorithm: 'SHA256',
    Hash: digest(content).toUpperCase(),
    Path: root + path.replaceAll('/', '\\'),
  }));

function table(widths: Record<string, number>, root?: string) {
  const fit = (cell, width) => (cell.length > width ? `${cell.slice(0, width - 3)}...` : cell.padEnd(width));
  const line = (cellOf) =>
    Object.entries(widths)
      .map(([name, width]) => fit(cellOf(name), width))
      .join(' ');
  const rows = rowsOf(root).map((row) => line((name) => row[name]));
  return ['', line((name) => name), line((name) => '-'.repeat(name.length)), ...rows, '', ''].join('\r\n');
}
const ascii = (list) => list.replace(/[^\0-~]/g, '?');
const csv = ascii(
  ['"Algorithm","Hash","Path"', ...rowsOf().map((row) => `"${Object.values(row).join('","')}"`)].join('\r\n'),
);
const audit = (list, files = FILES) => caseOf(files).audit('case', list);

test.each([
  ['Select Hash,Path', table({ Hash: 64, Path: 70 })],
  ['Select Path,Hash', table({ Path: 70, Hash: 64 })],
  ['padded rows without their header', table({ Hash: 64, Path: 70 }).split('\r\n').slice(3).join('\r\n')],
  ['Format-Table -Wrap', table({ Hash: 64, Path: 70 }).replace('bank, first', `bank, \r\n${' '.repeat(65)}first`)],
])('a whole list is read as it is: %s', async (_form, list) => {
  const report = await audit(list);
  expect(verdicts(report)).toEqual(ALL);
  expect(report.notes.join()).not.toContain('PowerShell');
});

test('at any width, with or without accents, the files are found and the cause is named once', async () => {
  const lists = [csv];
  for (let Path = 8; Path < 50; Path++) {
    lists.push(table({ Algorithm: 15, Hash: 70, Path }), ascii(table({ Hash: 64, Path })), table({ Path, Hash: 64 }));
  }
  for (const list of lists) {
    const report = await audit(list);
    expect(verdicts(report), list).toEqual(ALL);
    expect(report.limits.join().match(/Export-Csv .*-Encoding UTF8/g), list).toHaveLength(1);
  }
});

test('a file whose name is cut or masked is still told to be changed, moved or missing', async () => {
  const { '会議/一.txt': moved, 'letters/to the bank, first.txt': _gone, ...kept } = FILES;
  const files = { ...kept, 'letters/résumé of the year.txt': 'edited', 'one.txt': moved };
  for (const [list, missing] of [
    [csv, 'letters/to the bank, first.txt'],
    [ascii(table({ Hash: 64, Path: 36 })), 'letters/to the…'],
  ]) {
    expect(verdicts(await audit(list, files))).toEqual({
      matched: expect.objectContaining({ length: 4 }),
      changed: ['letters/résumé of the year.txt'],
      moved: [{ from: '??/?.txt', to: 'one.txt' }],
      missing: [missing],
    });
  }
});

test('where several files could be meant and none agrees, none is guessed', async () => {
  const report = await audit(csv, { ...FILES, '会議/一.txt': 'x', '会議/二.txt': 'y' });
  expect(Object.keys(verdicts(report))).toEqual(['matched', 'unchecked']);
  expect(report.unchecked.map(({ path }) => path)).toEqual([
    '??/?.txt (1 of 2)',
    '??/?.txt (2 of 2)',
    '会議/一.txt',
    '会議/二.txt',
  ]);
});

test('a table too narrow for its hashes is refused with one cause and a command', async () => {
  await expect(audit(table({ Algorithm: 15, Hash: 63 }))).rejects.toThrow(
    /^No file can be read from this list: line 4 to line 10: PowerShell cut[^;]*hashes\.csv$/,
  );
});
