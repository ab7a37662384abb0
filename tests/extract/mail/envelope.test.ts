import { expect, test } from 'vitest';
import { writePeople } from '../../../src/document/mail.ts';
import { read } from '../read.ts';

const mailOf = async (headers: string, body = 'Body', name = 'a.eml') =>
  (await read(name, `${headers}\nMIME-Version: 1.0\nSubject: Keys\n\n${body}`)).meta.mail!;

test.each([
  ['Ada <a@x.org>, b@x.org', 'Ada <a@x.org>, b@x.org'],
  ['"Quill, Ada" <a@x.org>,"Bo" <b@x.org>', '"Quill, Ada" <a@x.org>, Bo <b@x.org>'],
  ['Quill, Ada <a@x.org>, Hård, Bo </O=FERRY/CN=BHARD>', '"Quill, Ada" <a@x.org>, "Hård, Bo"'],
  ['Quill, Ada; Hård, Bo', '"Quill, Ada", "Hård, Bo"'],
  ['Ada Quill, Bo Hård', 'Ada Quill, Bo Hård'],
  ['=?utf-8?q?H=C3=A5rd=2C_Bo?= <b@x.org>, c@x.org', '"Hård, Bo" <b@x.org>, c@x.org'],
  ['"=?utf-8?q?H=C3=A5rd=2C_Bo?=" <b@x.org>', '"Hård, Bo" <b@x.org>'],
  ['crew: a@x.org, Bo <b@x.org>;, c@x.org', 'a@x.org, Bo <b@x.org>, c@x.org'],
  ['undisclosed-recipients:;', 'undisclosed-recipients'],
  ['a@x.org (Ada Quill)', 'Ada Quill <a@x.org>'],
  ["'a@x.org' <a@x.org>; o'hara@x.org c@x.org", "a@x.org, o'hara@x.org, c@x.org"],
  ['ada at x.org (Ada)', 'Ada <ada@x.org>'],
  ['Ada [mailto:a@x.org]', 'Ada <a@x.org>'],
  ['</O=FERRY/CN=RECIPIENTS/CN=AQUILL>', 'AQUILL'],
  ['<<a@x.org>>, Bo <b@x.org', 'a@x.org, Bo <b@x.org>'],
  ['a@x.org (Quill, Ada (HR))', '"Quill, Ada (HR)" <a@x.org>'],
  ['=?utf-8?q?Ada_=22Q?= <a@x.org>, "Bo" <b@x.org>', 'Ada Q <a@x.org>, Bo <b@x.org>'],
])('the recipients %s are told apart', async (written, people) => {
  expect(writePeople((await mailOf(`To: ${written}`)).to)).toBe(people);
});

test('a message has its id, what it answers, and its labels', async () => {
  const headers = `Message-ID: <c@x>\nReferences: <a@x>\n <lo\n st@x>\nIn-Reply-To: <b@x>; from <ada@x.org> on Monday
X-Gmail-Labels: Inbox,"Tax, 2020",=?utf-8?q?Gesch=C3=A4ft?=`;
  expect(await mailOf(headers)).toMatchObject({
    id: 'c@x',
    references: ['a@x', 'lost@x', 'b@x'],
    labels: ['Inbox', 'Tax, 2020', 'Geschäft'],
  });
});

test.each([
  ['X-Mozilla-Status: 0009', 'a.eml', true],
  ['X-Mozilla-Status: 0011', 'a.eml', undefined],
  ['X-Mozilla-Status2: 00200000', 'a.eml', true],
  ['X-Status: AD', 'a.eml', true],
  ['X-Gmail-Labels: Trash,Opened', 'a.eml', true],
  ['To: a@x.org', '17.M1P2.host:2,ST', true],
  ['To: a@x.org', '17.M1P2.host:2,RS', undefined],
])('%s in %s tells whether a message is deleted', async (header, name, deleted) => {
  expect((await mailOf(header, 'Body', name)).deleted).toBe(deleted);
});

test('the address that a message was delivered to is in its text, once', async () => {
  const { text } = await read('a.eml', 'Delivered-To: me@x.org\nDelivered-To: all@x.org\nTo: <all@x.org>\n\nBody');
  expect(text).toBe('To: <all@x.org>\nDelivered-To: me@x.org\n\nBody');
});

test('a picture that the body shows is no attachment', async () => {
  const parts = '--b\nContent-Type: text/html\n\nHi\n--b\nContent-Type: image/gif\nContent-ID: <1>\n\nGIF89a\n--b--';
  expect((await mailOf('Content-Type: multipart/related; boundary=b', parts)).attachments).toBeUndefined();
});

test.each([
  'Mon, 3 Feb 2020 13:00:00 CET',
  'Mon, 3 Feb 2020 21:00:00 JST',
  'Mon, 3 Feb 2020 07:00:00 EST',
  'Mon, 3 Feb 2020 08:00:00 -0400 EST',
  'Mon, 3 Feb 2020 07:00:00 --0500',
  'Mon, 3 Feb 2020 13.00.00 +0100',
  'Mon, 3 Feb 120 13:00:00 +0100',
  'Mon, 3 Feb 20 13:00 +0100 (W. Europe (standard) Time)',
  'Mon Feb 03 13:00:00 +0100 2020',
  'Monday, February 3, 2020 1:00 PM +0100',
  '03.02.2020 13:00:00 +0100',
  '2020-02-03T13:00:00+01:00',
  '2020-02-03 13:00:00 +0100',
  '=?utf-8?q?Mon=2C_3_Feb_2020_12=3A00=3A00_+0000?=',
  'Thu, 1 Jan 1970 01:00:00 +0100\nReceived: by relay; 3 Feb 2020 12:00 +0000',
])('the date %j is read', async (written) => {
  const { meta } = await read('a.eml', `Date: ${written}\nMIME-Version: 1.0\nSubject: Keys\n\nBody`);
  expect(meta.date).toBe(Date.UTC(2020, 1, 3, 12));
});

test('references may lack their brackets, and a word for nothing is no id', async () => {
  expect((await mailOf('References: 1@x 2@x')).references).toEqual(['1@x', '2@x']);
  const { id, references } = await mailOf('Message-ID: null\nIn-Reply-To: <null>\nReferences: <0>');
  expect([id, references]).toEqual([undefined, undefined]);
});

test.each(['X-To: none', 'To: undisclosed-recipients:;', 'To: a@x.org'])(
  'the batches of a circular with %s are different messages',
  async (to) => {
    const digest = async (rest: string) =>
      (await mailOf(`From: a@x.org\n${to}\nDate: 3 Feb 2020 12:00 +0000\n${rest}`)).digest;
    const first = await digest('Message-ID: <1@x>\nBcc: b@x.org');
    expect(await digest('Message-ID: <2@x>\nBcc: c@x.org')).not.toBe(first);
    expect(await digest('Message-ID: <1@x>\nDelivered-To: b@x.org')).toBe(first);
  },
);

test('the digest is of what a reader sees', async () => {
  const headers = 'From: Ada <a@x.org>\nTo: b@x.org\nDate: 3 Feb 2020 12:00 +0000\nMessage-ID: <1@x>';
  const digest = async (from: string, to: string, body = 'Two words') =>
    (await mailOf(headers.replace(from, to), body)).digest;
  const attached = (content: string) =>
    digest('To:', 'Content-Type: multipart/mixed; boundary=b\nTo:', `--b\nContent-Type: text/csv\n\n${content}\n--b--`);
  const alike = [
    digest('', 'Received: by relay\nBcc: c@x.org\n'),
    digest('Ada <a@x.org>', 'A@x.org', 'Two\r\nwords\r\n'),
    digest('12:00 +0000', '13:00 +0100'),
    digest('<1@x>', '<export-7@x>'),
  ];
  expect(new Set(await Promise.all(alike)).size).toBe(1);
  const others = [digest('', ''), digest('b@', 'c@'), digest('12:00', '12:01'), digest('', '', 'Two more')];
  expect(new Set(await Promise.all([...others, attached('one'), attached('two')])).size).toBe(6);
});
