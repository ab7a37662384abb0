// Small files for the tests of detection and of each format, and for mutation.
import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';

export const bytesOf = (content: string | Uint8Array): Buffer => Buffer.from(content);

export const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');

export const join = (...pieces: Array<string | Uint8Array>): Buffer => Buffer.concat(pieces.map(bytesOf));

export const uint = (length: number, value: number): Buffer => {
  const bytes = Buffer.alloc(length);
  bytes.writeUIntLE(value, 0, length);
  return bytes;
};

export const zip = (files: Record<string, string | Uint8Array>, level: 0 | 6 = 6): Buffer =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])), {
      level,
      mtime: new Date(2020, 1, 3),
    }),
  );

/** A file that archive/fixtures/make.sh packed. */
export const packed = (name: string): Buffer => readFileSync(new URL(`archive/fixtures/${name}`, import.meta.url));

/** The same numbers below `bound` for the same seed. */
export function seeded(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export function noise(length: number, seed = 1): Buffer {
  const random = seeded(seed);
  return Buffer.from(new Uint8Array(length).map(() => random(256)));
}

/** The bytes of a text in an encoding of one or two bytes a character, by trying each in the platform's decoder. */
export function encode(text: string, encoding: string): Buffer {
  const decoder = new TextDecoder(encoding);
  const codes = new Map<string, number[]>();
  for (let lead = 0x80; lead < 256; lead++) {
    const single = decoder.decode(Uint8Array.of(lead), { stream: true });
    decoder.decode();
    if (single) codes.set(single, [lead]);
    for (let trail = 0x40; !single && trail < 255; trail++) {
      const character = decoder.decode(Uint8Array.of(lead, trail));
      if (!codes.has(character)) codes.set(character, [lead, trail]);
    }
  }
  return Buffer.from([...text].flatMap((each) => (each < '\x80' ? each.charCodeAt(0) : codes.get(each)!)));
}

export const book = (changes: Record<string, string | undefined> = {}): Buffer => {
  const files = {
    mimetype: 'application/epub+zip',
    'META-INF/container.xml': '<container><rootfiles><rootfile full-path="OPS/book.opf"/></rootfiles></container>',
    'OPS/notes.xhtml': '<p>A note</p>',
    'OPS/the end.xhtml': '<p>Last chapter</p>',
    'OPS/start.xhtml': '<html><head><title/><script src="a.js"/></head><body><p>First chapter</p></body></html>',
    'OPS/book.opf': `<package><metadata><dc:title>Tides</dc:title><dc:creator>Ada</dc:creator>
      <dc:creator>Bo</dc:creator><dc:date>2019-05-04</dc:date></metadata>
      <manifest><item id="z" href="the%20end.xhtml" media-type="application/xhtml+xml"/>
      <item id="a" href="start.xhtml" media-type="application/xhtml+xml"/></manifest>
      <spine><itemref idref="a"/><itemref idref="z"/></spine></package>`,
    ...changes,
  };
  return zip(Object.fromEntries(Object.entries(files).filter(([, text]) => text !== undefined)), 0);
};

export const MESSAGE = `From: =?iso-8859-1?Q?J=FCrgen?= <j@example.org>
To: ada@example.org,
 bo@example.org
Cc: cy@example.org
Subject: =?UTF-8?B?R3LDvMOfZSA=?=
 =?UTF-8?Q?aus_K=C3=B6ln?=
Date: Tue, 5 Mar 2024 10:00:00 +0100 (CET)
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="outer"

A preamble.
--outer
Content-Type: multipart/alternative; boundary=outer-inner

--outer-inner
Content-Type: text/plain; charset=iso-8859-1
Content-Transfer-Encoding: quoted-printable

The caf=E9 by the har=
bour.
--outer-inner
Content-Type: text/html

<p>The caf&eacute; by the harbour.</p><p>Only in colour.</p>
--outer-inner--
--outer
Content-Type: text/plain; charset=koi8-r
Content-Disposition: attachment; filename*0*=utf-8''%C3%9Cber; filename*1="sicht.txt"
Content-Transfer-Encoding: base64

${encode('да', 'koi8-r').toString('base64')}
--outer
Content-Type: message/rfc822

From: bo@example.org
Subject: Earlier

An older word.
--outer--
`;

export const mailbox = (...messages: string[]): string =>
  messages
    .map((text) => `From j@example.org Tue Mar  5 10:00:00 2024\n${text.replace(/^>*From /gm, '>$&')}\n`)
    .join('');

const attribute = (level: number, id: number, data: string | Buffer): Buffer =>
  join(uint(1, level), uint(4, id), uint(4, bytesOf(data).length), data, uint(2, 0));

function unicodeProperty(id: number, text: string): Buffer {
  const value = Buffer.from(`${text}\0`, 'utf16le');
  const padding = Buffer.alloc(value.length % 4);
  return join(uint(4, 1), uint(2, 0x1f), uint(2, id), uint(4, 1), uint(4, value.length), value, padding);
}

export const WINMAIL = join(
  uint(4, 0x223e9f78),
  uint(2, 1),
  attribute(1, 0x69007, uint(4, 1252)),
  attribute(1, 0x18004, latin1('Grüße\0')),
  attribute(1, 0x69003, unicodeProperty(0x1000, 'The wrapped body')),
  attribute(2, 0x69002, Buffer.alloc(14)),
  attribute(2, 0x18010, 'MINUTE~1.TXT\0'),
  attribute(2, 0x6800f, 'The wrapped file'),
  attribute(2, 0x69005, unicodeProperty(0x3707, 'Minutes of May.txt')),
);

export function mutate(sample: Buffer, random: (bound: number) => number): Buffer {
  let bytes = Buffer.from(sample);
  for (let edits = 1 + random(3); edits > 0 && bytes.length > 0; edits--) {
    const at = random(bytes.length);
    const end = Math.min(bytes.length, at + 1 + random(8));
    const kind = random(8);
    if (kind < 3) bytes[at] ^= 1 << random(8);
    else if (kind < 5) bytes.fill([0, 0x7f, 0x80, 0xff][random(4)], at, end);
    else if (kind === 5) bytes = join(bytes.subarray(0, at), bytes.subarray(end));
    else if (kind === 6) bytes = join(bytes.subarray(0, at), bytes.subarray(random(bytes.length)));
    else bytes = bytes.subarray(0, at);
  }
  return bytes;
}
