import { expect, test } from 'vitest';
import { FakeFolder, Profile } from '../support/node-host.ts';
import { mail } from '../support/mail.ts';

const TEXT =
  'The tenants shall mend the old sluice and pay for the recieved timber. Then the weirkeeper leaves a draft.';
const tab = await new Profile().open();
await tab.addFolder(
  new FakeFolder('r', {
    'a.txt': TEXT,
    'copy.txt': TEXT,
    'cut.zip': 'PK\u0003\u0004 and no more',
    'm.eml': mail({ Subject: 'Terms' }, 'Enclosed.', { 'terms.txt': 'The bollard stays.' }),
  }).handle,
);

test.each([
  ['tenant', { exact: true }, 'another form: “tenants”'],
  ['"tenant shall"', {}, '“tenants shall”, and a phrase takes no other form'],
  ['"mend the sluice"', {}, 'broken by “old”'],
  ['"sluice old"', {}, '“old sluice”, in another order'],
  ['"mend the gate"', {}, 'It lacks “gate”.'],
  ['weir', {}, 'only inside “weirkeeper”. Try weir*'],
  ['received', {}, 'has “recieved”. Try received~2'],
  ['title:sluice', {}, 'in the text, but not under title:'],
  ['tenants W/3 timber', {}, 'not placed as it asks'],
  ['tenant! w/3 gate', { syntax: 'legal' }, 'It lacks “gate”.'],
  ['sluice -draft', {}, 'It is excluded, and is there.'],
  ['sluice type:pdf', {}, 'This filter leaves it out.'],
  ['otter', {}, 'It is not there.'],
])('%s fails in one clause, and it says why', async (query, options, reason) => {
  const { hit, clauses } = await tab.whyNot('r/a.txt', query, options);
  expect(hit).toBe(false);
  expect(clauses.filter(({ holds }) => !holds).map((clause) => clause.reason)).toEqual([
    expect.stringContaining(reason),
  ]);
});

test('it tells of text that was not read, of a hit inside the file, and of one that is listed as a copy', async () => {
  expect((await tab.whyNot('r/cut.zip', 'sluice')).remarks).toEqual([expect.stringContaining('Not all of its text')]);
  expect((await tab.whyNot('r/m.eml', 'bollard')).remarks).toEqual([
    expect.stringContaining('r/m.eml!/terms.txt is a hit'),
  ]);
  expect(await tab.whyNot('r/copy.txt', 'sluice')).toMatchObject({
    hit: true,
    remarks: ['It is listed as a copy of r/a.txt.'],
  });
});

test('digits that are only a part of another number are named as that', async () => {
  const own = await new Profile().open();
  await own.addFolder(new FakeFolder('n', { 'a.txt': 'It came to 5,000.75 for 14.5 tons.' }).handle);
  for (const query of ['5,000.00', '12~~24']) {
    const { clauses } = await own.whyNot('n/a.txt', query, { syntax: 'legal' });
    expect(JSON.stringify(clauses), query).toContain('a part of another number');
  }
});
