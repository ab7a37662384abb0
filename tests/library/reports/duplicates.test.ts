import fc from 'fast-check';
import { expect, test } from 'vitest';
import { percentOf } from '../../../src/library/reports/duplicates-csv.ts';
import { belowOne, resemblanceTo } from '../../../src/library/reports/resemblance.ts';
import { apiOver, caseOf, digest, UNREADABLE } from './view.ts';

const linesOf = async (api) => (await api.duplicateReport()).lines.map(({ kind, paths }) => [kind, ...paths]);

test('identical files are grouped by wasted bytes, with members and without empty or unreadable files', async () => {
  const files = { a: 'xxx', b: 'xxx', c: 'yy', d: 'yy', 'z!/e': 'yy', f: '', g: '', h: UNREADABLE, i: UNREADABLE };
  expect(await caseOf(files).duplicates()).toEqual([
    { sha256: digest('yy'), size: 2, paths: ['case/c', 'case/d', 'case/z!/e'] },
    { sha256: digest('xxx'), size: 3, paths: ['case/a', 'case/b'] },
  ]);
});

test('a copied folder is one line, and only a further copy of a file in it is another', async () => {
  const api = apiOver({ 'l/a/x': 'xx', 'l/a/s/y': 'y', 'l/b/x': 'xx', 'l/b/s/y': 'y', 'l/loose': 'y' });
  expect(await linesOf(api)).toEqual([
    ['folders', 'l/a', 'l/b'],
    ['files', 'l/a/s/y', 'l/loose'],
  ]);
});

test('two picked folders can be copies of each other', async () => {
  expect(await linesOf(apiOver({ 'a/s/x': 'x', 'b/s/x': 'x' }))).toEqual([['folders', 'a', 'b']]);
});

test('another name, another file or unknown content makes folders differ', async () => {
  const kinds = async (files, info?) => (await linesOf(caseOf({ 'a/x': 'x', ...files }, info))).map(([kind]) => kind);
  expect(await kinds({ 'b/renamed': 'x' })).toEqual(['files']);
  expect(await kinds({ 'b/x': 'x', 'b/empty': '' })).toEqual(['files']);
  expect(await kinds({ 'b/x': 'x', 'a/u': UNREADABLE, 'b/u': UNREADABLE })).toEqual(['files']);
  expect(await kinds({ 'b/x': 'x' }, { unlisted: [{ path: 'b/shut', reason: '' }] })).toEqual(['files']);
  expect(await kinds({ 'b/x': 'x' }, { beingWritten: ['b/x'] })).toEqual(['files']);
});

test('the members of identical archives are not listed again', async () => {
  const api = caseOf({ 'a.zip': 'z', 'a.zip!/m': 'long member', 'b.zip': 'z', 'b.zip!/m': 'long member' });
  expect(await linesOf(api)).toEqual([['files', 'case/a.zip', 'case/b.zip']]);
});

test('folding folders into lines never changes the wasted bytes', async () => {
  const path = fc.tuple(fc.array(fc.constantFrom('a/', 'b/', 'c/'), { maxLength: 3 }), fc.constantFrom('x', 'y'));
  const files = fc.dictionary(
    path.map(([folders, name]) => folders.join('') + name),
    fc.constantFrom('1', '22'),
  );
  const property = fc.asyncProperty(files, async (contents) => {
    const api = caseOf(contents);
    const wasted = (await api.duplicates()).reduce((sum, { size, paths }) => sum + size * (paths.length - 1), 0);
    expect((await api.duplicateReport()).wasted).toBe(wasted);
  });
  await fc.assert(property, { seed: 8, numRuns: 300 });
});

test('the export has a row for each path, and no formula', async () => {
  expect((await apiOver({ '=f/a': 'xx', '=f/b': 'xx' }).exportDuplicates()).split('\r\n')).toEqual([
    '"group","kind","path","files","size","wasted","sha256","note"',
    `"1","file","'=f/a",1,2,0,"${digest('xx')}",""`,
    `"1","file","'=f/b",1,2,2,"${digest('xx')}",""`,
    '',
  ]);
});

test('folders are never called identical without what was not compared', async () => {
  const files = { 'f/a/1': 'x', 'f/a/2': 'y', 'f/b/1': 'x', 'f/b/2': 'y' };
  const api = apiOver(files, { excludes: ['# mine', '.git', '*.log'], snapshot: true });
  const said = 'Not compared: excluded files (.git, *.log).';
  expect((await api.duplicateReport()).lines).toMatchObject([{ kind: 'folders', uncompared: said }]);
  expect(await api.exportDuplicates()).toContain(said);
  expect((await apiOver(files, { snapshot: true }).duplicateReport()).lines[0]).not.toHaveProperty('uncompared');
});

test('only texts with the very same words are 100% alike', async () => {
  const text = 'Pay 100 to Ada by the end of May. '.repeat(3);
  const compare = await resemblanceTo(text);
  const others = [text.replaceAll(' ', '\n'), text.repeat(2), text.replace('.', '?'), text.replace('100', '-100')];
  const percents = await Promise.all(others.map(async (other) => percentOf(await compare(other))));
  expect(percents.map((percent) => percent === 100)).toEqual([true, false, false, false]);
  expect(percentOf(belowOne(1))).toBe(99);
});
