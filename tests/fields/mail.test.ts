import { beforeAll, expect, test } from 'vitest';
import { day, mail, mbox } from '../support/mail.ts';
import { FakeFolder, type NodeTab, Profile } from '../support/node-host.ts';

const ADA = '"Quill, Ada" <ada.quill@mail.example.org>';
const BO = '=?utf-8?q?Bo_H=C3=A5rd?= <bo@example.net>';
const LEASE = { From: ADA, To: BO, Subject: 'Lease', Date: day(3), 'Message-ID': '<One.7@example.org>' };
const TERMS = { 'terms.html': '<meta name="date" content="1999-01-01"><p>The bollard stays.' };
const OLD = mail({ From: 'eve@example.com', Subject: 'Old', Date: 'Tue, 1 Jan 2002 12:00 +0000' }, '', {
  'deed.txt': 'A deed',
});

let tab: NodeTab;
beforeAll(async () => {
  tab = await new Profile().open();
  const files = {
    'lease.eml': mail(LEASE, 'See the terms.', TERMS),
    'near.eml': mail({
      From: 'Mark Jones <jim.bo@example.net.au>',
      To: 'Ada Marks <a@x.org>, Cy Quill <c@x.org>',
      Date: day(4),
    }),
    'forward.eml': mail({ From: BO, Cc: ADA, Bcc: 'di@example.com', Date: day(5) }, 'Look.', {
      'old.eml': OLD,
      'b.txt': 'Beside',
    }),
    'box.mbox': mbox([
      mail({ Received: 'by relay', ...LEASE, 'X-Gmail-Labels': 'Inbox,Harbour dues' }, 'See the terms.', TERMS),
      mail(
        { To: 'Marks', Subject: 'Gone', Date: day(1), 'X-Mozilla-Status': '0009', 'Delivered-To': 'me@example.com' },
        'A dodo.',
      ),
    ]),
    'note.txt': 'From: ada.quill@mail.example.org\nA lease.',
  };
  await tab.addFolder(new FakeFolder('m', files).handle);
});

const BOXED = 'box.mbox!/1 Lease.eml';
const GONE = 'box.mbox!/2 Gone.eml';
const find = async (query: string, options = {}) =>
  (await tab.find(query, { collapse: false, ...options })).map((path) => path.slice(2)).sort();

test.each([
  ['from:quill', [BOXED, 'lease.eml']],
  ['from:"Ada Quill"', [BOXED, 'lease.eml']],
  ['to:"Ada Quill"', []],
  ['from:"Ada <ADA.Quill@mail.example.org>"', [BOXED, 'lease.eml']],
  ['from:ada.quill', [BOXED, 'lease.eml']],
  ['from:example.org', [BOXED, 'lease.eml']],
  ['from:@example.net', ['forward.eml']],
  ['from:example.net', ['forward.eml']],
  ['from:bo@example.net', ['forward.eml']],
  ['from:bo@', ['forward.eml']],
  ['from:*@example.n*', ['forward.eml', 'near.eml']],
  ['from:hard', ['forward.eml']],
  ['from:jon*', ['near.eml']],
  ['from:(jonez~1 OR eve)', ['forward.eml!/old.eml', 'near.eml']],
  ['to:mark', []],
  ['to:marks', [GONE, 'near.eml']],
  ['to:"Marks <>"', [GONE]],
  ['cc:ada bcc:di', ['forward.eml']],
  ['participant:ada -to:marks', [BOXED, 'forward.eml', 'lease.eml']],
  ['subject:leases', [BOXED, 'lease.eml']],
  ['messageid:<one.7@example.org>', [BOXED, 'lease.eml']],
  ['One.7@example.org', [BOXED, 'lease.eml']],
  ['messageid:7@example.org', []],
  ['me@example.com', [GONE]],
  ['label:"harbour dues" inbox', [BOXED]],
  ['is:deleted', [GONE]],
  ['has:attachment', [BOXED, 'forward.eml', 'forward.eml!/old.eml', 'lease.eml']],
  ['attachment:(deed)', ['forward.eml', 'forward.eml!/old.eml']],
  ['attachment:(dodo OR look)', []],
  ['parent:(from:eve)', ['forward.eml!/old.eml!/deed.txt']],
  ['parent:(look) ext:txt', ['forward.eml!/b.txt', 'forward.eml!/old.eml!/deed.txt']],
  ['bollard when:2020-02-03', [`${BOXED}!/terms.html`, 'lease.eml!/terms.html']],
  ['when:2002', ['forward.eml!/old.eml', 'forward.eml!/old.eml!/deed.txt']],
])('%s finds just its mail', async (query, expected) => {
  expect(await find(query)).toEqual(expected);
});

test('a sender narrows a search for any word', async () => {
  expect(await find('look dodo from:bo', { match: 'any' })).toEqual(['forward.eml']);
});

test('a family is the outermost message with all below it, and never its mailbox', async () => {
  const { hits } = await tab.search('content:deed', { family: true });
  expect(hits[0].path).toBe('m/forward.eml!/old.eml!/deed.txt');
  expect(hits).toHaveLength(4);
  expect(await find('dodo OR name:note', { family: true })).toEqual([GONE, 'note.txt']);
});

test('a message with other transport headers is a copy, but no duplicate', async () => {
  expect((await tab.search('subject:lease')).hits).toMatchObject([{ path: 'm/lease.eml', copies: [`m/${BOXED}`] }]);
  expect((await tab.duplicates()).flatMap(({ paths }) => paths).filter((path) => path.endsWith('.eml'))).toEqual([]);
});

test('hits are ordered, counted and exported by their own dates and people', async () => {
  const fields = ['from', 'to', 'parent'];
  const { hits, facets } = await tab.search('from:* OR deed', { sort: 'when', facets: ['from', 'whenYear'], fields });
  expect(hits.map(({ when }) => new Date(when).getUTCDate())).toEqual([5, 4, 3, 1, 1]);
  expect(hits[1].fields).toEqual({
    from: 'Mark Jones <jim.bo@example.net.au>',
    to: ['Ada Marks <a@x.org>', 'Cy Quill <c@x.org>'],
  });
  expect(hits[4].fields).toEqual({ parent: 'm/forward.eml!/old.eml' });
  expect(facets?.whenYear).toEqual([
    { value: '2020', count: 3 },
    { value: '2002', count: 2 },
  ]);
  for (const { value, count } of facets!.from) expect((await tab.search(`from:"${value}"`)).total).toBe(count);
});
