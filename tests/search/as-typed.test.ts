// Sums, phones and terms as they stand in accounts and in lists from other tools. The cases are model-labelled.
import { expect, test } from 'vitest';
import { TestIndex } from './test-index.ts';

const legal = { syntax: 'legal' } as const;

test.each([
  ['The total [4,812.60] is due', '4812.60', '812.60'],
  ['Total(4,812.60) due', '4812.60', '812.60'],
  ['roof,$4,812.60,paid', '4812.60', '812.60'],
  ['Somme 4 812,60 EUR', '4812.60', '812,60'],
  ['Somme € 4 812,60', '4812.60', '812,60'],
  ['[USD 1,250,000]', '1250000', '250,000'],
  ['a $25\nmillion deal', 'amount:25000000', 'amount:25'],
  ['a $25-million deal', 'amount:25000000', 'amount:25'],
  ['a loss of $(1,234.56)', 'amount:1234.56', 'amount:234.56'],
  ['Total $    1,234', 'amount:1234', 'amount:234'],
  ['ring (713)853-4737', '1-713-853-4737', '1-713-853-4738'],
  ['The tenant left\r\n\r\nNobody paid', 'nobody W/P paid', 'tenant W/P paid'],
])('%j is found by %s and not by %s', async (text, right, wrong) => {
  const index = await TestIndex.of({ a: text });
  expect([await index.find(right), await index.find(wrong)]).toEqual([['a'], []]);
});

test('the legal syntax takes a phone number with its area code in brackets', async () => {
  const index = await TestIndex.of({ a: 'ring 800-555-0147 now', b: 'ring 801-555-0147 now' });
  for (const query of ['(800) 555-0147', 'ring (800) 555-0147', 'now w/1 ((800)555-0147)']) {
    expect(await index.find(query, legal), query).toEqual(['a']);
  }
});

test('a connector of another tool is refused or named, and never text in silence', async () => {
  const { searcher } = await TestIndex.of({ a: 'end the lease' });
  for (const query of ['end NEAR(5) lease', 'end adj3 lease', 'end n/5 lease', 'end /seg lease', 'end!/5 lease']) {
    await expect(searcher.search(query, legal), query).rejects.toThrow(/At character \d/);
  }
  const doubtful = ['end, lease', 'end and/or lease', 'end within 5 lease', 'leas$', '1. lease', '"end w/5 lease"'];
  for (const query of doubtful) expect((await searcher.search(query, legal)).hints, query).toHaveLength(1);
  for (const query of ['Acme, Inc.', 'near miss', 'form W9', '"terms and conditions"']) {
    expect((await searcher.search(query, legal)).hints ?? [], query).toEqual([]);
  }
  for (const query of ['end NEAR lease', 'end w/ 5 lease', 'end AND NOT W/2 lease']) {
    expect((await searcher.search(query)).hints, query).toHaveLength(1);
  }
});

test('a word with an umlaut is offered once', async () => {
  const { searcher } = await TestIndex.of({ a: 'Herr Müller' });
  expect((await searcher.complete('mu', 10)).map(({ word }) => word)).toEqual(['muller']);
});

test('technical acronyms are not listed among the names', async () => {
  const { searcher } = await TestIndex.of({ a: 'We sent the PDF to IBM and asked about the CPU today.' });
  expect((await searcher.mentions('entity', '', 10)).map(({ value }) => value)).toEqual(['IBM']);
});

test('an address with a wildcard finds the addresses that fit it', async () => {
  const index = await TestIndex.of({ a: 'write to ann.vale@acme.com', b: 'write to bo@acme.com', c: 'ann@other.com' });
  for (const options of [{}, legal]) {
    expect(await index.find('*@acme.com', options)).toEqual(['a', 'b']);
    expect(await index.find('ann*@acme.com', options)).toEqual(['a']);
  }
});

test('a short question after who needs no question mark', async () => {
  const index = await TestIndex.of({ a: 'Ann signed a lease' });
  expect(await index.find('Who signed the lease', { match: 'auto' })).toEqual(['a']);
});

test('a dot stands for thousands in euros and outside English', async () => {
  const english = (text: string) => ({ text, language: 'en' });
  const index = await TestIndex.of({
    decimal: english('about 3.141 here'),
    comma: english('about 3,141 here'),
    euros: english('about €3.141 here'),
    euros2: english('about 3.141 EUR here'),
    german: { text: 'etwa 3.141 here', language: 'de' },
  });
  expect(await index.find('3141')).toEqual(['comma', 'euros', 'euros2', 'german']);
  expect(await index.find('"3141 here"')).toEqual(['comma', 'euros', 'german']);
  expect(await index.find('3141 W/1 here')).toEqual(['comma', 'euros', 'german']);
  expect(await index.find('3.141')).toHaveLength(5);
  expect(await index.find('amount:3141')).toEqual(['euros', 'euros2']);
});
