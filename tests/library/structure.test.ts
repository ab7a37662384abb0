import { expect, test } from 'vitest';
import { fixture } from '../extract/office/write.ts';
import { FakeFolder, Profile } from '../support/node-host.ts';

test('hits name their cells, and structure goes with a copy', async () => {
  const files = {
    'accounts.xlsx': fixture('accounts.xlsx'),
    'lease.docx': fixture('lease.docx'),
    'birds.csv': `name;note\n${'tern;"a; b"\n'.repeat(2000)};heron\n`,
    'K%C3%BCndigung%20Garage.txt': 'leer',
  };
  const tab = await new Profile().open();
  await tab.addFolder(new FakeFolder('a', files).handle);
  const best = async (query: string) => (await tab.search(query, { exact: true })).hits[0]?.snippets[0];
  for (const query of ['2,345.60', '2345.60', '2345.6'])
    expect(await best(query)).toMatchObject({ sheet: 'Bank', row: 2, column: 2 });
  expect(await best('heron')).toMatchObject({ row: 2002, column: 2 });
  expect(await best('dredger')).not.toHaveProperty('column');
  expect((await tab.matches('a/accounts.xlsx', 'sluice OR credit')).matches).toMatchObject([
    { row: 1, column: 3 },
    { row: 2, column: 1 },
    { sheet: 'Stock', column: 28 },
  ]);
  expect(await tab.find('"Kündigung Garage"')).toHaveLength(1);

  await tab.addFolder(new FakeFolder('b', { 'lease.docx': files['lease.docx'], 'other.txt': 'tern' }).handle);
  const { spans } = await tab.structure('b/lease.docx');
  expect(spans[0]).toEqual({ kind: 'heading', detail: '1', start: 0, end: 23, depth: 0 });
  expect(spans).toEqual((await tab.structure('a/lease.docx')).spans);
});
