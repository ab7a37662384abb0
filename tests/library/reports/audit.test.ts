import { expect, test } from 'vitest';
import { isInvisible } from '../../../src/library/reports/invisible.ts';
import { missingHashOf } from '../../../src/library/reports/missing-hash.ts';
import { apiOver, caseOf, digest, listOf, UNREADABLE, verdicts } from './view.ts';

const audit = async (listed, files, info?) => verdicts(await caseOf(files, info).audit('case', listOf(listed)));
const paths = (problems) => problems.map(({ path }) => path);

test('the report tells every verdict apart, and says when the files were read', async () => {
  const listed = { same: 's', edit: 'before', gone: 'g', move: 'm', 'a:b': 'i', '.git/HEAD': 'h' };
  const files = { same: 's', edit: 'after', 'to/move': 'm', new: 'n', 'same!/member': 'x' };
  const report = await caseOf(files, { excludes: ['.git/'] }).audit('case', listOf(listed));
  expect(verdicts(report)).toEqual({
    matched: ['same'],
    changed: ['edit'],
    missing: ['gone'],
    added: ['new'],
    moved: [{ from: 'move', to: 'to/move' }],
    invisible: ['a:b'],
    excluded: ['.git/HEAD'],
  });
  expect(report.changes).toEqual([
    { path: 'edit', algorithm: 'sha256', expected: digest('before'), found: digest('after') },
  ]);
  expect(report.read).toEqual({ oldest: 1000, newest: 1003 });
});

test('a deleted copy is missing and a new copy is added, though the content is still there', async () => {
  expect(await audit({ a: 'x', b: 'x' }, { a: 'x' })).toEqual({ matched: ['a'], missing: ['b'] });
  expect(await audit({ a: 'x' }, { a: 'x', b: 'x' })).toEqual({ matched: ['a'], added: ['b'] });
});

test('identical files move one to one, each to its own name first', async () => {
  expect(await audit({ 'old/a': 'x', 'old/b': 'x', 'old/c': 'x' }, { 'new/c': 'x', 'new/z': 'x' })).toEqual({
    moved: [
      { from: 'old/a', to: 'new/z' },
      { from: 'old/c', to: 'new/c' },
    ],
    missing: ['old/b'],
  });
});

test('an empty file has moved only if it kept its name', async () => {
  expect(await audit({ 'a/keep': '', lock: '' }, { 'b/keep': '', todo: '' })).toEqual({
    moved: [{ from: 'a/keep', to: 'b/keep' }],
    missing: ['lock'],
    added: ['todo'],
  });
});

test('files moved up from a sub-folder are moved, not matched', async () => {
  const report = await audit({ 'sub/a': 'a', 'sub/b': 'b', c: 'c' }, { a: 'a', b: 'b', c: 'c' });
  expect(report.moved).toHaveLength(2);
});

test('what the scan could not see is unchecked, never missing', async () => {
  const unlisted = [{ path: 'shut', reason: 'denied' }];
  const report = await audit({ locked: 'l', 'shut/a': 'a', shutter: 's' }, { locked: UNREADABLE }, { unlisted });
  expect([paths(report.unchecked), report.missing]).toEqual([['locked', 'shut/a'], ['shutter']]);
  expect(paths((await audit({ a: 'a', b: 'b' }, { a: 'a' }, { incomplete: true })).unchecked)).toEqual(['b']);
});

test('nothing is invisible in a folder that was given as a list of files', async () => {
  const report = await audit({ 'a:b': 'here', 'c:d': 'gone' }, { 'a:b': 'here' }, { snapshot: true });
  expect(report).toEqual({ matched: ['a:b'], missing: ['c:d'] });
});

test('a list that lies in its own folder is neither added nor changed', async () => {
  for (const list of [listOf({ a: 'a' }), listOf({ a: 'a', SUMS: '' })]) {
    const report = await caseOf({ a: 'a', SUMS: list }).audit('case', list);
    expect(verdicts(report)).toEqual({ matched: ['a'] });
    expect(report.notes).toEqual([expect.stringContaining('SUMS')]);
  }
});

test('a list of a hash that was not computed asks for that hash', async () => {
  const files = { a: 'a', b: 'b', c: 'c' };
  for (const algorithm of ['md5', 'sha1', 'blake3']) {
    const refusal = await caseOf(files, { hashes: [] })
      .audit('case', listOf(files, algorithm))
      .catch((error) => error);
    expect(missingHashOf(refusal)).toBe(algorithm);
  }
});

test('a backup is compared with its original', async () => {
  const api = apiOver({
    ...{ 'work/é': 'e', 'work/edit': '1', 'work/lost': 'l', 'work/move': 'm', 'work/locked': UNREADABLE },
    ...{ 'backup/e\u0301': 'e', 'backup/edit': '2', 'backup/old/move': 'm', 'backup/extra': 'x', 'backup/locked': 'k' },
  });
  expect(verdicts(await api.compareFolders('work', 'backup'))).toEqual({
    matched: ['e\u0301'],
    changed: ['edit'],
    missing: ['lost'],
    added: ['extra'],
    moved: [{ from: 'move', to: 'old/move' }],
    unchecked: [{ path: 'locked', reason: expect.any(String) }],
  });
  await expect(api.compareFolders('work', 'work')).rejects.toThrow('two different folders');
});

test('a path is invisible for a folder above it, and some extensions only on Windows', () => {
  expect(['10:30/a.txt', 'a/b.ini', '.config/a'].map((path) => isInvisible(path, false))).toEqual([true, false, false]);
  expect(isInvisible('a/b.ini', true)).toBe(true);
});
