// The cases are model-labelled. The IBANs are the registry's examples, and the phone numbers fictional.
import { expect, test } from 'vitest';
import { ChainAnalyzer, FLAG_FIGURE, tokensOf, WordTokenizer } from '../../src/analysis/index.ts';
import { TestIndex } from '../search/test-index.ts';
import { FakeFolder, Profile } from '../support/node-host.ts';

const analyzer = new ChainAnalyzer(() => {
  const tokenizer = new WordTokenizer({ spans: true, figures: true });
  return { tokenizer, stream: tokenizer };
});

const caughtIn = (text: string) =>
  tokensOf(analyzer, text).flatMap(({ flags, type, term }) => (flags & FLAG_FIGURE ? [`${type} ${term}`] : []));

test.each<[string, ...string[]]>([
  ['Ring +1 (202) 555-0147, or 1-800-555-0199.', 'phone +12025550147', 'phone +18005550199'],
  ['(713) 853-4737 713.853.4738 713/853-4739 x12', 'phone 7138534737', 'phone 7138534738', 'phone 7138534739'],
  ['+44 (0)20 7946 0958 and +49 30/901820', 'phone +442079460958', 'phone +4930901820'],
  ['+33 1 23 45 67 89 75001 Paris', 'phone +33123456789'],
  ['(+34) 612 045 678 o +39 06 6988 4857', 'phone +34612045678', 'phone +390669884857'],
  ['on 020 7946 0958 or 01 23 45 67 89.', 'phone 02079460958', 'phone 0123456789'],
  ['Tel.: 0049 30 901820, Fax 555-0147', 'phone +4930901820', 'phone 5550147'],
  ['713-853-4737/713-853-4738/713/853-4739', 'phone 7138534737', 'phone 7138534738', 'phone 7138534739'],
  [
    '020 7946 0958/020 7946 0959 or 01 23 45 67 89 / 01 23 45 67 88',
    'phone 02079460958',
    'phone 02079460959',
    'phone 0123456789',
    'phone 0123456788',
  ],
  [
    '+49 30 901820/030 9018211, Tel 2025550147/2025550148',
    'phone +4930901820',
    'phone 0309018211',
    'phone 2025550147',
    'phone 2025550148',
  ],
  [
    'to de89 3704 0044 0532 0130 00 or gb82 west 1234 5698 7654 32.',
    'iban DE89370400440532013000',
    'iban GB82WEST12345698765432',
  ],
  ['then Nl91 abna 0417 1643 00, not gb83 west 1234 5698 7654 32', 'iban NL91ABNA0417164300'],
  ['at 1700000000/1700000001 in logs/713-853-4737/713-853-4738'],
  [
    '(713) 853-4737/(713) 853-4738, +1 202 555 0147/+1 202 555 0148',
    'phone 7138534737',
    'phone 7138534738',
    'phone +12025550147',
    'phone +12025550148',
  ],
  ['my phone number is 2025550147', 'phone 2025550147'],
  ['GB82 WEST 1234\n5698 7654 32 BIC', 'iban GB82WEST12345698765432'],
  ['IBAN:de89370400440532013000.', 'iban DE89370400440532013000'],
  ['FR14 2004 1010 0505 0001 3M02 606', 'iban FR1420041010050500013M02606'],
  ['$12,500.00 and 1.250,50 € and £7', 'amount $ 12500', 'amount EUR 1250.50', 'amount GBP 7'],
  [
    'USD 3.2 million, €1,5 Mio., $40k, 2 billion dollars',
    'amount USD 3200000',
    'amount EUR 1500000',
    'amount $ 40000',
    'amount $ 2000000000',
  ],
  ["CHF 1'200.– or 12,- € or 1 250 000 kr", 'amount CHF 1200', 'amount EUR 12', 'amount kr 1250000'],
  ['Rs. 2,15,000, EUR100, US$5.5, $100 CAD', 'amount Rs 215000', 'amount EUR 100', 'amount USD 5.50', 'amount CAD 100'],
  ['gas at $3.125, rent 1.250 €', 'amount $ 3.125', 'amount EUR 1250'],
  ['in 2024 EUR 500, then 100 EUR 200 EUR', 'amount EUR 500', 'amount EUR 100', 'amount EUR 200'],
  ['a fee of $5, 价格100元', 'amount $ 5', 'amount CNY 100'],
  ['2024-05-06 10:11:12 +0100, 06.05.2024, 10.0.0.147, 192.168.100.200, v1.202.555.0147'],
  ['ISBN 0-306-40615-2, SSN 123-45-6789, id 2025550147, at +48.85661234, x+12025550147'],
  ['GB83 WEST 1234 5698 7654 32, DE8937040044053201300, bytes 00 01 23 45 67 89 ab'],
  ['$Revision: 1.6 $ 23:18:13 $ INR1 (clock + 4999999) / 5000000'],
  ['echo $1 ${2} $0; movl $16, %eax; add $0x10; 12,500 parts, 5 pounds, 3 m, 100 CADENCE'],
])('%j holds just its figures', (text, ...expected) => expect(caughtIn(text)).toEqual(expected));

const FILES = {
  a: 'Ask Ada Quill (ada@example.org) on +1 (202) 555-0147 to pay $12,500.00 to GB82 WEST 1234 5698 7654 32.',
  b: 'Ruf Ada Quill an: 202.555.0147. Bitte 1.250,50 € auf DE89370400440532013000, siehe https://docs.example.org/a.',
  c: `${'Some 1,000 words_go here. '.repeat(400)}It cost USD 3.2 million, says +44 20 7946 0958 of www.example.co.uk.`,
};
const index = await TestIndex.of(FILES, { gone: 'Pay $12,500 to Ada Quill' });
await index.commit({}, ['gone']);

test.each([
  ['phone:"202-555-0147"', 'a b', '1 (202) 555-0147|202.555.0147'],
  ['phone:+12025550147', 'a b'],
  ['phone:555-0147', 'a b'],
  ['phone:020 7946 0958', 'c', '44 20 7946 0958'],
  ['phone:"+49 20 7946 0958"', ''],
  ['phone:+44*', 'c'],
  ['iban:de89*', 'b', 'DE89370400440532013000'],
  ['iban:GB82 WEST 1234 5698 7654 32', 'a', 'GB82 WEST 1234 5698 7654 32'],
  ['amount:>1000000', 'c', '3.2 million'],
  ['amount:[1000 TO 12500}', 'b', '1.250,50'],
  ['amount:1250,5', 'b'],
  ['amount:12,500', 'a', '12,500.00'],
  ['amount:>1k', 'a b c'],
  ['amount:"EUR 12500"', ''],
  ['amount:250.50', ''],
  ['has:iban', 'a b'],
  ['has:phone -has:iban has:amount', 'c'],
])('%s finds %j', async (query, paths, marks = undefined) => {
  const { hints = [] } = await index.searcher.search(query);
  expect([(await index.find(query)).join(' '), hints]).toEqual([paths, []]);
  if (marks) expect((await index.marked(query)).sort().join('|')).toBe(marks);
});

test.each(['phone:ada', 'iban:GB83WEST12345698765432', 'amount:much'])(
  '%s says that it cannot be read',
  async (query) => {
    expect((await index.searcher.search(query)).hints?.[0]).toContain('It was searched as text');
  },
);

test.each([
  ['phone', '+12025550147 1, +442079460958 1, 2025550147 1'],
  ['iban', 'DE89370400440532013000 1, GB82WEST12345698765432 1'],
  ['amount', '$12,500 1, EUR 1,250.50 1, USD 3,200,000 1'],
  ['email', 'ada@example.org 1'],
  ['url', 'docs.example.org 1, example.co.uk 1'],
])('the mentions of %s are listed, and each finds its files', async (kind, listed) => {
  const mentions = await index.searcher.mentions(kind);
  expect(
    mentions
      .map(({ value, files }) => `${value} ${files}`)
      .sort()
      .join(', '),
  ).toBe(listed);
  for (const { value, files } of mentions) {
    expect((await index.find(`${kind}:"${value}"`)).length).toBeGreaterThanOrEqual(files);
  }
});

test('senders are listed by their facet', async () => {
  const tab = await new Profile().open();
  const mail = (body: string) =>
    `From: Ada <Ada@example.org>\r\nTo: bo@example.net\r\nSubject: Keys\r\nDate: 4 Mar 2024 10:00 +0000\r\n\r\n${body}`;
  await tab.addFolder(new FakeFolder('mail', { 'a.eml': mail('otter'), 'b.eml': mail('heron') }).handle);
  expect(await tab.mentions('from')).toEqual([{ value: 'ada@example.org', files: 2 }]);
  expect(await tab.mentions('to', 'heron')).toEqual([{ value: 'bo@example.net', files: 1 }]);
});

test('mentions keep to the hits of a query and to a limit, and refuse an unknown kind', async () => {
  const { searcher } = await TestIndex.of({ a: 'We met Ada Quill and Bo Lind.', b: 'Then we saw Ada\nQuill off.' });
  expect(await searcher.mentions('entity', '', 1)).toEqual([{ value: 'Ada Quill', files: 2 }]);
  expect(await searcher.mentions('entity', 'saw')).toEqual([{ value: 'Ada Quill', files: 1 }]);
  await expect(searcher.mentions('colour')).rejects.toThrow('no kind of mention');
});
