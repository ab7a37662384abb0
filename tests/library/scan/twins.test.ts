import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openIndex } from '../../../src/index/index.ts';
import { newFolder } from '../../../src/library/folders/folder-record.ts';
import { twinFinder } from '../../../src/library/scan/known-files.ts';
import { FakeFolder, Profile } from '../../support/node-host.ts';

test('the member of a compressed file follows its name', async () => {
  const tab = await new Profile().open();
  const folder = new FakeFolder('logs', { 'app.log.1.gz': gzipSync('rotated pelican') });
  await tab.addFolder(folder.handle);
  folder.move('app.log.1.gz', 'app.log.2.gz');
  await tab.rescan('logs');
  expect(await tab.find('pelican')).toEqual(['logs/app.log.2.gz!/app.log.2']);
});

test('among many files of one size, a moved one is offered just its likely twins, each content once', async () => {
  const profile = new Profile();
  const pages = Array.from({ length: 200 }, (_, n) => [`f${n}.html`, `<html><p>page ${1000 + (n % 100)}</p></html>`]);
  await (await profile.open()).addFolder(new FakeFolder('old', Object.fromEntries(pages)).handle);
  const twinsOf = await twinFinder(await openIndex(profile.store), newFolder('new', []));
  expect(twinsOf('new/f7.html', new File([pages[7][1]], 'f7.html'))).toMatchObject([
    { path: 'old/f7.html', likely: true },
  ]);
});
