import { expect, test } from 'vitest';
import { withoutOwnName } from '../../../src/library/folders/own-name.ts';
import { FakeFolder, Profile } from '../../support/node-host.ts';
import { outcomeOf, pathsOf } from '../scan/support.ts';

test.each([
  ['docs/private/', '/private/'],
  ['/Docs/*.log', '/*.log'],
  ['docs\\private', '/private'],
  ['!docs/private/a', '!/private/a'],
  ['docs (2)/private', '/private'],
  ['docs/', 'docs/'],
  ['docs/**', 'docs/**'],
  ['build/docs/a', 'build/docs/a'],
])('in the folder “docs (2)”, %s is kept as %s', (line, kept) => {
  expect(withoutOwnName({ name: 'docs (2)', excludes: [line] }, ['build'])).toEqual([kept]);
});

test("a pattern may begin with the folder's own name, unless a sub-folder has that name too", async () => {
  const tab = await new Profile().open();
  const files = { 'a.txt': 'a', 'private/b.txt': 'b', 'old/c.txt': 'c' };
  const docs = new FakeFolder('docs', files);
  await tab.addFolder(docs.handle, { excludes: ['docs/private/'] });
  expect(await pathsOf(tab)).toEqual(['docs/a.txt', 'docs/old/c.txt']);
  expect((await tab.folders())[0]).toMatchObject({ excludes: ['/private/'], excluded: 1 });

  docs.unreachable = 'NotFoundError';
  expect(await outcomeOf(tab.rescan('docs', { excludes: ['docs/private/', 'docs/old'] }))).toBe('folder-gone');
  await expect.poll(() => pathsOf(tab), { timeout: 20_000 }).toEqual(['docs/a.txt']);
  await tab.removeFolder('docs');

  const nested = new FakeFolder('app', { 'private/kept.txt': 'k', 'app/private/out.txt': 'o' });
  await tab.addFiles('app', nested.list(), { excludes: ['app/private/'] });
  expect(await pathsOf(tab)).toEqual(['app/private/kept.txt']);
  await tab.rescan('app', { excludes: ['app/private/', '*.tmp'] });
  expect(await pathsOf(tab)).toEqual(['app/private/kept.txt']);
});
