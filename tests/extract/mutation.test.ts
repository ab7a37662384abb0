// MUTATIONS=5000 npx vitest run tests/extract/mutation.test.ts searches further.
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { OLD_KEYNOTE } from './iwork/write.ts';
import { webArchive } from './web/write-webarchive.ts';
import { rar4, rar5 } from './archive/write.ts';
import { flatten, read } from './read.ts';
import { book, bytesOf, mailbox, MESSAGE, mutate, packed, seeded, WINMAIL, zip } from './samples.ts';

const ROUNDS = Number(process.env.MUTATIONS ?? 40);
const ARCHIVES = `both-zip64.zip both-piped.zip both-Deflate64.zip both-LZMA.zip both-posix.tgz both.tar.bz2 both.tar.xz
  both.tar.lzma both.tar.zst both.tar.Z both-LZMA2.7z both.cab`.split(/\s+/);

const SAMPLES: Record<string, string | Buffer> = {
  ...Object.fromEntries(ARCHIVES.map((name) => [name, packed(name)])),
  'a.tar': gunzipSync(packed('both-posix.tgz')).subarray(0, 2048),
  'a.zip': zip({ 'a.txt': 'words', 'b.zip': zip({ 'c.txt': 'more' }, 0) }, 0),
  '4.rar': rar4({ 'a.txt': 'words', 'b.txt': 'more' }),
  '5.rar': rar5({ 'a.txt': 'words', 'b.txt': 'more' }),
  'a.epub': book(),
  'a.webarchive': webArchive(),
  'index.apxl.gz': gzipSync(OLD_KEYNOTE),
  'a.eml': MESSAGE,
  'a.mht': MESSAGE,
  'a.emlx': `900\n${MESSAGE}<?xml version="1.0"?><plist/>`,
  'a.mbox': mailbox(MESSAGE, MESSAGE),
  'winmail.dat': WINMAIL,
  'a.html':
    '<meta charset=utf-7><title>K+APY-ln</title><pre>&#x1F9A6;</pre><iframe srcdoc="<p>a"><b>c</iframe><!--d-->',
  'a.xml': '<?xml version="1.0" encoding="cp850"?><a b="&amp;"><title>c</title><![CDATA[<p>d</p>]]><!--e--></a>',
  'a.ipynb': '{"metadata":{"authors":[{"name":"a"}]},"cells":[{"source":["\\u00fc"],"outputs":[{"data":{}}]}]}',
  'a.vcf': 'BEGIN:VCARD\nFN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:J=C3=BC=\nr\nNOTE:a\n b\\n\nEND:VCARD',
  'a.srt': '1\n00:00:01,000 --> 00:00:02,000\n<i>The tide</i> &amp;\n\n',
  'a.txt': Buffer.from('\ufeffGrüße 🦦\r\n\x1b[1m日本', 'utf16le'),
};

test.each(Object.keys(SAMPLES))(
  'mutations of %s are read, or refused with a reason of our own',
  async (name) => {
    const random = seeded(11);
    for (let round = 0; round < ROUNDS; round++) {
      const files = flatten(await read(name, mutate(bytesOf(SAMPLES[name]), random), { chunkBytes: 50 + random(900) }));
      expect(files.find(({ crash }) => crash)?.crash, `round ${round}`).toBeUndefined();
    }
  },
  1000 * ROUNDS,
);
