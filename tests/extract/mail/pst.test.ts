import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CYCLIC, PERMUTED } from '../../../src/extract/mail/pst/cipher.ts';
import { extractPst } from '../../../src/extract/mail/pst/pst.ts';
import { memorySource } from '../../../src/extract/memory-source.ts';
import { Scratch } from '../../support/folders.ts';
import { COMPRESSED_RTF } from '../office/write-legacy.ts';
import { bytes } from '../office/write.ts';
import { flatten, read } from '../read.ts';
import { type Item, pst, VERSIONS } from './write-pst.ts';

const SENT = new Date('2002-03-15T12:00:00Z');
const BO_INSIDE = '/O=FERRY/CN=RECIPIENTS/CN=BFENN';
const LONG = Array.from({ length: 4000 }, (_, n) => `fee${n}`).join(' ');
const note = (subject: string, more: Item['properties'] = {}): Item => ({
  properties: { 0x37: subject, 0x39: SENT, 0x1000: `About ${subject}.`, ...more },
});
const LEASE: Item = {
  ...note('\x01\x05Re: Möwe', { 0x42: 'Quill, Ada', 0x65: 'ada@example.org', 0x1035: '<2@x>', 0x1042: '<1@x>' }),
  recipients: [
    { 0x0c15: 1, 0x3001: 'Bo Fenn', 0x3003: BO_INSIDE },
    { 0x0c15: 2, 0x3001: 'Hård, Cy', 0x3003: '/O=FERRY/CN=UNKNOWN' },
  ],
  attachments: [
    { properties: { 0x3707: 'Gebühren.txt', 0x3701: bytes(LONG) } },
    { properties: { 0x3001: 'Earlier' }, message: note('Earlier') },
  ],
};
LEASE.properties[0x1000] = 'The berth is free.';
const FOLDERS = {
  Inbox: [LEASE, note('Tides', { 0x42: 'Bo Fenn', 0x65: BO_INSIDE, 0x5d02: 'bo@example.net' })],
  'Inbox/Old': [
    { properties: { 0x37: 'Html', 0x1013: bytes('<p>\xec\xee\xeb &amp; pier'), 0x3fde: 1251 } },
    { properties: { 0x37: 'Rtf', 0x1009: bytes(COMPRESSED_RTF) } },
  ],
  'Deleted Items': [note('Gone')],
  Calendar: [note('Survey', { 0x1a: 'IPM.Appointment', 0x8000: 'North pier', 0x8001: SENT })],
  Contacts: [{ properties: { 0x1a: 'IPM.Contact', 0x3001: 'Di Marsh', 0x3a16: 'Tugs Ltd', 0x3a08: '555 0147' } }],
};
const KINDS: Array<[keyof typeof VERSIONS, number]> = [
  ['ANSI', PERMUTED],
  ['Unicode', PERMUTED],
  ['Unicode', CYCLIC],
  ['OST of 2013', 0],
];

test.each(KINDS)('a PST (%s, cipher %i) gives its items in their folders', async (kind, cipher) => {
  expect(await read('mail', pst(FOLDERS, VERSIONS[kind], cipher))).toMatchObject({
    status: 'ok',
    members: [
      {
        name: 'Inbox/1 Re: Möwe.eml',
        modified: SENT.getTime(),
        text: expect.stringMatching(/\nSubject: Re: Möwe\n\nThe berth is free.$/),
        meta: {
          date: SENT.getTime(),
          mail: {
            from: [{ name: 'Quill, Ada', address: 'ada@example.org' }],
            to: [{ name: 'Bo Fenn', address: 'bo@example.net' }],
            cc: [{ name: 'Hård, Cy' }],
            id: '2@x',
            references: ['1@x'],
            attachments: 2,
          },
        },
        members: [
          { name: 'Gebühren.txt', text: LONG },
          { name: 'Earlier.eml', text: expect.stringContaining('About Earlier.') },
        ],
      },
      { name: 'Inbox/2 Tides.eml' },
      { name: 'Inbox/Old/3 Html.eml', text: expect.stringContaining('мол & pier') },
      { text: expect.stringContaining('hello world') },
      { name: 'Deleted Items/5 Gone.eml', meta: { mail: { deleted: true } } },
      { text: expect.stringContaining('North pier\nStart: 2002-03-15 12:00 UTC\nAbout Survey.') },
      { name: 'Contacts/7 Di Marsh.eml', text: expect.stringContaining('Di Marsh\nTugs Ltd\n555 0147') },
    ],
  });
});

test('a message has the same bytes when it is opened alone, and after its mailbox has grown', async () => {
  async function contents(file: Buffer, wanted?: string) {
    const found = [];
    for await (const part of extractPst(memorySource('a.pst', file), { wanted, progress() {} }))
      if (typeof part === 'object' && 'member' in part) found.push(part.member.content);
    return found;
  }
  const [first] = await contents(pst(FOLDERS));
  expect(await contents(pst({ ...FOLDERS, Later: [note('New')] }), '!/Inbox/1 Re: Möwe.eml')).toEqual([first]);
});

test('a damaged PST gives what is sound, and names what is lost', async () => {
  const file = pst(FOLDERS, VERSIONS.ANSI, 0);
  for (const text of ['fee2000', 'About Tides']) file.write('?', file.indexOf(text));
  const { status, reason, members } = await read('a.pst', file);
  expect([status, reason]).toEqual([
    'damaged',
    expect.stringContaining('5 messages could be read whole, 1 in part, 1 not'),
  ]);
  expect(members.slice(0, 3)).toMatchObject([
    { status: 'ok', members: [{ name: 'Earlier.eml' }] },
    { name: 'Inbox/1 Re: Möwe - Gebühren.txt', status: 'damaged' },
    { name: 'Inbox/2 message.eml', status: 'damaged' },
  ]);
});

test('messages are found without the roots of the trees', async () => {
  const file = pst(FOLDERS).subarray(0, -512);
  file.fill(0, 0xe8, 0xf8);
  const { reason, members } = await read('a.pst', file);
  expect(reason).toMatch(/^It is cut short: 7 messages could be read whole, and others may be lost/);
  expect(members[0]).toMatchObject({ name: 'Inbox/1 Re: Möwe.eml', members: [{ text: LONG }, {}] });
});

test('wherever a PST is broken, it is read as before or says so', async () => {
  const sound = pst({ Inbox: FOLDERS.Inbox.slice(1), Contacts: FOLDERS.Contacts });
  const textOf = (file: Awaited<ReturnType<typeof read>>) => flatten(file).map(({ name, text }) => name + text);
  const expected = textOf(await read('a.pst', sound));
  for (let at = 0x6000; at < sound.length; at += 61) {
    const result = await read('a.pst', Buffer.from(sound).fill(sound[at] ^ 0x55, at, at + 1));
    expect(result.crash).toBeUndefined();
    if (result.status !== 'damaged') expect(textOf(result)).toEqual(expected);
  }
});

test.skipIf(spawnSync('readpst', ['-V']).error).each(KINDS)('readpst agrees (%s, cipher %i)', async (kind, cipher) => {
  const file = pst({ Inbox: FOLDERS.Inbox }, VERSIONS[kind], cipher);
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  const cwd = scratch.folder('out', { 'a.pst': file });
  execFileSync('readpst', ['-q', '-e', '-j', '0', 'a.pst'], { cwd });
  const paths = readdirSync(cwd, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.eml'));
  const theirs = await Promise.all(paths.sort().map((path) => read(path, readFileSync(join(cwd, path)))));
  const gist = ({ meta, text, members }: (typeof theirs)[0]) => [
    meta.date,
    text.split('\n\n')[1].trim(),
    members.map((member) => member.meta.title ?? member.text).sort(),
  ];
  expect((await read('a.pst', file)).members.map(gist)).toEqual(theirs.map(gist));
});
