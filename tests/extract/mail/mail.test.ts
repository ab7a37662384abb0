import { describe, expect, test } from 'vitest';
import { detectFormat } from '../../../src/extract/index.ts';
import { memorySource } from '../../../src/extract/memory-source.ts';
import { read } from '../read.ts';
import { encode, join, latin1, mailbox, MESSAGE, WINMAIL, zip } from '../samples.ts';

const EXPECTED = {
  status: 'ok',
  type: 'mail',
  meta: { title: 'Grüße aus Köln', author: 'Jürgen <j@example.org>', date: Date.UTC(2024, 2, 5, 9) },
  text: `From: Jürgen <j@example.org>
To: ada@example.org, bo@example.org
Cc: cy@example.org
Subject: Grüße aus Köln

The café by the harbour.
Only in colour.`,
  members: [
    { name: 'Übersicht.txt', text: 'да' },
    { name: 'Earlier.eml', meta: { title: 'Earlier' }, text: expect.stringContaining('An older word.') },
  ],
};

const message = (headers: string, body: string | Buffer) =>
  read('a.eml', join(`From: a@example.org\n${headers}\n\n`, body));
const withPart = (part: string, end = '\n--b--\n') =>
  message('Content-Type: multipart/mixed; boundary=b', `--b\n\nSee this.\n--b\n${part}${end}`);

describe('a message', () => {
  test.each([
    ['as it is', MESSAGE],
    ['with CRLF', MESSAGE.replaceAll('\n', '\r\n')],
    ['with CR', MESSAGE.replaceAll('\n', '\r')],
    ['with a byte-order mark', `\ufeff${MESSAGE}`],
    ['after blank lines', `\r\n\r\n${MESSAGE}`],
    ['in UTF-16', Buffer.from(`\ufeff${MESSAGE}`, 'utf16le')],
    ['without its last boundary', MESSAGE.replace('--outer--\n', '')],
    ['from Apple Mail', `${MESSAGE.length}   \n${MESSAGE}<?xml version="1.0"?>\n<plist><key>flags</key></plist>`],
  ])('gives its headers, body and attachments %s', async (kind, saved) => {
    expect(await read(kind === 'from Apple Mail' ? '1.emlx' : 'message', saved)).toMatchObject(EXPECTED);
  });

  test.each([
    ['raw UTF-8', 'Köln', 'Köln'],
    ['a character split between words', '=?utf-8?Q?K=C3?= =?utf-8?Q?=B6ln?=', 'Köln'],
    ['ISO-2022-JP', '=?ISO-2022-JP?B?GyRCRnwbKEI=?=\n =?ISO-2022-JP?B?GyRCS1wbKEI=?=', '日本'],
    ['Outlook’s name for Korean', '=?ks_c_5601-1987?B?x9GxuQ==?=', '한국'],
    ['UTF-7', '=?unicode-1-1-utf-7?Q?K+APY-ln?=', 'Köln'],
    ['a code page of DOS', '=?IBM850?Q?K=94ln_am?= =?utf-8?Q?_Rhein?=', 'Köln am Rhein'],
    ['a word that names its language', '=?utf-8*de?Q?K=C3=B6ln?=', 'Köln'],
    ['UTF-8 that is called Latin 1', '=?iso-8859-1?Q?K=C3=B6ln?=', 'Köln'],
    ['Latin 1 that is called UTF-8', '=?utf-8?Q?K=F6ln?=', 'Köln'],
    ['an unknown character set', '=?unknown-8bit?Q?K=F6ln?=', 'Köln'],
  ])('has its subject decoded from %s', async (_, written, title) => {
    expect((await message(`Subject: ${written}`, 'Body')).meta.title).toBe(title);
  });

  test('has raw header bytes read in the character set of its body', async () => {
    const bytes = join('Subject: ', encode('да', 'koi8-r'), '\nContent-Type: text/plain; charset=koi8-r\n\nBody');
    expect((await read('a.eml', bytes)).meta.title).toBe('да');
  });

  test.each([
    ['5 Mar 24 10:00 GMT', Date.UTC(2024, 2, 5, 10)],
    ['Tue, 5 Mar 2024 05:00:00 EST', Date.UTC(2024, 2, 5, 10)],
    ['5 March 2024 at 11:00:00 GMT+1', Date.UTC(2024, 2, 5, 10)],
    ['Tue, 5 Mar 2024 11:00:00 +0100 CET', Date.UTC(2024, 2, 5, 10)],
    ['some day', undefined],
  ])('has the date %s understood', async (written, date) => {
    expect((await message(`Date: ${written}`, 'Body')).meta.date).toBe(date);
  });

  test('has its body decoded without a character set, and its flowed lines joined', async () => {
    expect((await message('Subject: a', latin1('Grüße aus Köln'))).text).toContain('Grüße aus Köln');
    const flowed = await message('Content-Type: text/plain; format=flowed; delsp=yes', 'har \r\nbour');
    expect(flowed.text).toContain('harbour');
  });

  test('has attached archives opened, and uuencoded files decoded', async () => {
    const archive = zip({ 'a.txt': 'packed words' }).toString('base64');
    const mail = await withPart(`Content-Type: application/zip\nContent-Transfer-Encoding: base64\n\n${archive}`);
    expect(mail.members).toMatchObject([{ name: 'attachment.zip', members: [{ text: 'packed words' }] }]);
    const headers = 'Content-Type: text/plain; name="C:\\x\\a.txt"\nContent-Transfer-Encoding: x-uuencode';
    const old = await withPart(`${headers}\n\nbegin 644 a.txt\n%;W1T97(\`\n\`\nend`);
    expect(old.members).toMatchObject([{ name: 'a.txt', text: 'otter' }]);
  });

  test('is damaged when it is cut within an attachment', async () => {
    const cut = await withPart('Content-Type: application/x\nContent-Transfer-Encoding: base64\n\nb3R0ZXI', '');
    expect(cut).toMatchObject({ status: 'damaged', text: expect.stringContaining('See this.') });
  });

  test.each([
    ['base64', 'b3R0ZXI='],
    ['base64', 'b3R0ZXIg'],
    ['7bit', 'otter'],
  ])('is whole when only the boundary after an attachment in %s is missing', async (encoding, content) => {
    const mail = await withPart(`Content-Type: text/csv\nContent-Transfer-Encoding: ${encoding}\n\n${content}`, '');
    expect(mail).toMatchObject({ status: 'ok', members: [{ text: expect.stringContaining('otter') }] });
  });

  test('has the files that are uuencoded in its text as attachments', async () => {
    const file = (name: string) => `begin 644 ${name}\r\n%;W1T97(\r\n\r\nend\r\n`;
    const mail = await message(
      'Subject: a',
      `Two:\n${file('a.txt')}and\n${file('b c.txt')}begin 100 push-ups\nNOW\nok`,
    );
    expect(mail.members).toMatchObject([{ name: 'a.txt', text: 'otter' }, { name: 'b c.txt' }]);
    expect(mail.text).toMatch(/Two:\na.txt\nand\nb c.txt\nbegin 100 push-ups\nNOW\nok$/);
    expect(mail.meta.mail?.attachments).toBe(2);
  });

  test('is encrypted under PGP or S/MIME, and keeps its subject', async () => {
    const locked = { status: 'encrypted', meta: { title: 'Plans' }, text: expect.not.stringContaining('hQEMA') };
    const armour = '-----BEGIN PGP MESSAGE-----\n\nhQEMA\n-----END PGP MESSAGE-----\n';
    expect(await message('Subject: Plans', armour)).toMatchObject(locked);
    expect(await message('Subject: Plans\nContent-Type: application/pkcs7-mime', 'hQEMA')).toMatchObject(locked);
  });

  test('is read inside an opaque signature', async () => {
    const oid = '\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07';
    const der = `\x30\x80${oid}\x02\xa0\x80\x30\x80${oid}\x01\xa0\x80\x24\x80\x04\x04\nSig\x04\x03ned\0\0`;
    const headers = 'Content-Type: application/pkcs7-mime\nContent-Transfer-Encoding: base64';
    const signed = await message(headers, latin1(der).toString('base64'));
    expect(signed).toMatchObject({ status: 'ok', text: expect.stringMatching(/Signed$/) });
  });
});

test('winmail.dat gives its body and attachments', async () => {
  expect(await read('winmail.dat', WINMAIL)).toMatchObject({
    status: 'ok',
    text: 'The wrapped body',
    meta: { title: 'Grüße' },
    members: [{ name: 'Minutes of May.txt', text: 'The wrapped file' }],
  });
});

describe('a mailbox', () => {
  const SECOND = 'From: bo@example.org\nSubject: Re: a/b\n\nFrom the pier,\n>From a quote\n';
  const BOX = mailbox(MESSAGE, SECOND);

  test.each([
    ['as it is', BOX],
    ['with CRLF', BOX.replaceAll('\n', '\r\n')],
    ['with CR', BOX.replaceAll('\n', '\r')],
    ['with a byte-order mark', `\ufeff${BOX}`],
    ['after blank lines', `\n\n${BOX}`],
    ['in UTF-16', Buffer.from(`\ufeff${BOX}`, 'utf16le')],
    ['with the bare separators of Thunderbird', BOX.replace(/^From .*\d{4}$/gm, 'From ').replaceAll('\n', '\r\n')],
    ['with bare separators that were trimmed', BOX.replace(/^From .*\d{4}$/gm, 'From\nX-Mozilla-Status: 0001')],
    ['with lengths that are wrong', BOX.replace(/^From .*\d{4}$/gm, '$&\nContent-Length: 9999')],
    ['with an unescaped From', BOX.replace('>From the', 'From the')],
  ])('gives each message as a member %s', async (_, saved) => {
    for (const chunkBytes of [13, 100_000]) {
      expect((await read('Inbox', saved, { chunkBytes })).members).toMatchObject([
        { ...EXPECTED, name: '1 Grüße aus Köln.eml', modified: EXPECTED.meta.date },
        { name: '2 Re: a b.eml', text: expect.stringMatching(/\nFrom the pier,\n>From a quote\n$/) },
      ]);
    }
  });

  test('does not split at the word From alone in a body, and dates a chat by its separator', async () => {
    const body = 'From\nName: Ada\nDate: today\n';
    const { members } = await read('Inbox', `From 17@xxx Mon Jul 01 10:00:00 +0000 2024\nFrom: a@x.org\n\n${body}`);
    expect(members).toMatchObject([{ text: expect.stringContaining(body), modified: Date.UTC(2024, 6, 1, 10) }]);
  });

  test.each([
    ['\n', '\n'],
    ['\n', '\r\n'],
    ['\r\n', '\n'],
  ])('keeps a quoted message within the length that covers it, counted with %j and saved with %j', async (was, is) => {
    const body = 'See:\n\nFrom 1a2b Mon Sep 17 00:00:00 2001\nFrom: eve@example.org\n\nA patch\n';
    const stored = `From a Mon Jul  1 10:00:00 2024\nContent-Length: ${body.replaceAll('\n', was).length}\nSubject: a\n\n${body}\n`;
    const { members } = await read('Inbox', (stored + BOX + stored).replaceAll('\n', is), { chunkBytes: 13 });
    expect(members.map(({ text }) => text.endsWith(body))).toEqual([true, false, false, true]);
  });

  test('hands over each message, as it was sent, before the rest is read', async () => {
    const one = Buffer.from(mailbox(SECOND));
    let served = 0;
    const source = {
      ...memorySource('a.mbox', one),
      async *chunks() {
        while (++served) yield one;
      },
    };
    const extract = await (await detectFormat(source)).load!();
    const parts = extract(source, { progress() {} });
    const { value } = await parts[Symbol.asyncIterator]().next();
    expect(Buffer.from(value.member.content).toString()).toBe(SECOND);
    expect(served).toBeLessThan(20);
  });
});
