import { expect, test } from 'vitest';
import { FakeFolder, type NodeTab, Profile } from '../../support/node-host.ts';

const invoices = (client: string, name = 'invoices') =>
  new FakeFolder(name, Object.fromEntries([1, 2, 3, 4].map((n) => [`${n}.txt`, `${client} owes ${n}`])));
const namesIn = async (tab: NodeTab) => (await tab.folders()).map(({ name }) => name);

test('a namesake with the same file names and other content is another folder, unless the user says otherwise', async () => {
  const tab = await new Profile().open();
  await tab.addFiles('invoices', invoices('anna').list());
  const files = invoices('bert').list();
  expect(await tab.identify({ name: 'invoices', files })).toEqual({
    candidates: [{ folder: 'invoices', there: 1, identical: 0 }],
  });
  await tab.addFiles('invoices', files);
  expect(await namesIn(tab)).toEqual(['invoices', 'invoices (2)']);
  expect(await tab.identify({ name: 'invoices', files })).toMatchObject({ known: 'invoices (2)' });

  expect(await tab.addFiles('invoices', invoices('cleo').list(), { as: 'invoices' })).toMatchObject({ changed: 4 });
  await tab.addFiles('invoices', files, { as: null });
  expect(await namesIn(tab)).toHaveLength(3);
});

test('a renamed folder is offered as the one that is missing, and is watched at its new place', async () => {
  const profile = new Profile();
  const tab = await profile.open();
  const [before, renamed, other] = [invoices('anna'), invoices('anna', 'bills'), invoices('bert', 'other')];
  await tab.addFolder(before.handle, { watch: true, excludes: ['*.log'] });
  await tab.addFolder(other.handle);
  expect(await tab.identify(renamed.handle)).toEqual({ candidates: [] });
  before.unreachable = 'NotFoundError';
  expect(await tab.identify(renamed.handle)).toEqual({ candidates: [{ folder: 'invoices', there: 1, identical: 1 }] });
  await expect(tab.addFolder(other.handle, { as: 'invoices' })).rejects.toThrow(/already, as “other”/);

  await tab.addFolder(renamed.handle, { as: 'invoices' });
  renamed.write('5.txt', 'pelican');
  await profile.pass(200);
  expect((await tab.folders())[0]).toMatchObject({ connection: 'connected', excludes: ['*.log'] });
  expect(await tab.find('pelican')).toEqual(['invoices/5.txt']);
});

test('two folders are compared once for whether one lies in the other', async () => {
  const tab = await new Profile().open();
  const disk = new FakeFolder('outer', { 'inner/a.txt': 'apple' });
  let comparisons = 0;
  const counted = (handle) => ({ ...handle, resolve: (other) => (comparisons++, handle.resolve(other)) });
  for (const path of ['', 'inner']) await tab.addFolder(counted(disk.handleAt(path)));
  await tab.folders();
  comparisons = 0;
  expect((await tab.folders()).map(({ overlaps }) => overlaps)).toEqual([
    [{ folder: 'inner', lies: 'inside' }],
    [{ folder: 'outer', lies: 'around' }],
  ]);
  expect(comparisons).toBe(0);
});
