import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { findCommand } from '../../../scripts/chromium.js';
import { LIST_FORMATS } from '../../../src/library/types/hashes.ts';
import { missingHashOf } from '../../../src/library/reports/missing-hash.ts';
import { Scratch } from '../../support/folders.ts';
import { caseOf, UNREADABLE, verdicts } from './view.ts';

const NAMES = ['a.txt', 'sub/b, "c".txt', 'é (1).txt', '-', '=1+1', "'=2", '@x', '#hash', '*star', ' lead', 'c\\d'];
const filesOf = (names) => Object.fromEntries(names.map((name) => [name, `content of ${name}`]));
const FILES = filesOf([...NAMES, 'line\nfeed']);
const scratch = new Scratch();
afterAll(() => scratch.remove());

for (const tool of ['sha256sum', 'md5sum', 'sha1sum', 'b3sum']) {
  test.skipIf(!findCommand(tool))(`${tool} accepts the list, whatever the names`, async () => {
    const strict = tool === 'b3sum' ? [] : ['--strict'];
    const input = await caseOf({ ...FILES, ...(strict.length && { locked: UNREADABLE }) }).exportHashes('case', tool);
    const printed = execFileSync(tool, ['--check', ...strict], { cwd: scratch.folder('case', FILES), input });
    expect(String(printed).match(/: OK$/gm)).toHaveLength(Object.keys(FILES).length);
  });
}

test.skipIf(!findCommand('hashdeep')).each([[[]], [['md5', 'sha1']]])(
  'hashdeep passes its audit with %j',
  async (hashes) => {
    const files = filesOf(NAMES);
    const known = await caseOf({ ...files, locked: UNREADABLE }, { hashes }).exportHashes('case', 'hashdeep');
    const args = ['-r', '-l', '-a', '-k', join(scratch.folder('lists', { known }), 'known'), '.'];
    expect(String(execFileSync('hashdeep', args, { cwd: scratch.folder('case', files) }))).toContain('Audit passed');
  },
);

test.each(LIST_FORMATS)('a %s list reads back, without members', async (format) => {
  const files = format === 'hashdeep' ? filesOf(NAMES) : FILES;
  const api = caseOf({ ...files, 'a.txt!/member': 'm' });
  const report = await api.audit('case', await api.exportHashes('case', format));
  expect(verdicts(report)).toEqual({ matched: Object.keys(files).sort() });
});

test('no cell of the CSV is a formula', async () => {
  expect(await caseOf(FILES).exportHashes('case', 'csv')).not.toMatch(/^"?[=+\-@]/m);
});

test.each(LIST_FORMATS)('%s never leaves out an unreadable file in silence', async (format) => {
  const api = caseOf({ a: 'a', locked: UNREADABLE });
  const { text, ...summary } = await api.hashList('case', format);
  expect(summary).toEqual({ files: 1, omitted: [{ path: 'locked', reason: 'Permission denied.' }] });
  expect((await api.audit('case', text)).matched).toEqual(['a']);
  expect(await api.exportHashes('case', format).catch((error) => error.message)).toContain('locked');
});

test('a hash that was not computed, and an unknown format, are refused by name', async () => {
  const api = caseOf({ a: 'a' }, { hashes: [] });
  expect(await api.exportHashes('case', 'b3sum').catch(missingHashOf)).toBe('blake3');
  await expect(api.exportHashes('case', 'crc')).rejects.toThrow('“crc” is not a list format');
});
