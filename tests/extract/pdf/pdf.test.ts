import { createHash } from 'node:crypto';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { LIMITS } from '../../../src/extract/limits.ts';
import { Passwords } from '../../../src/extract/locked/passwords.ts';
import { memorySource } from '../../../src/extract/memory-source.ts';
import { openPdf } from '../../../src/extract/pdf/open.ts';
import { readPageText } from '../../../src/extract/pdf/page-text.ts';
import { extractPdf } from '../../../src/extract/pdf/pdf.ts';
import { ExtractError } from '../../../src/extract/types.ts';
import { readParts, serveVendorFiles } from './read-parts.ts';
import { greyImage, JAPANESE, line, picturePage, stream, writePdf } from './write-pdf.ts';

const read = (content) => readParts(extractPdf, content);
const annotated = (annotations: string, options = {}) =>
  read(writePdf([{ content: line('Body at example.org/shown'), entries: `/Annots[${annotations}]` }], options));

beforeEach(serveVendorFiles);

test('each page is a place, and the bytes that were given stay as they are', async () => {
  const bytes = new Uint8Array(writePdf(['First page', 'Second page']));
  const before = bytes.slice();
  const { pages, error, meta } = await read(bytes);
  expect(pages).toEqual({ 1: 'First page\n', 2: 'Second page\n' });
  expect([error, meta.pagesWithoutText]).toEqual([undefined, undefined]);
  expect(bytes).toEqual(before);
});

test('title, author and date come from the information dictionary, and keywords are searchable', async () => {
  const info = "<</Title<FEFF0043006100660020>/Author(Keeper)/Keywords(tides)/CreationDate(D:20240301120000+02'00')>>";
  const { meta, pages } = await read(writePdf(['a'], { trailer: '/Info 100 0 R', objects: [info] }));
  expect(meta).toMatchObject({ title: 'Caf', author: 'Keeper', date: Date.UTC(2024, 2, 1, 10) });
  expect(pages[0]).toBe('tides\n');
});

test('they come from XMP where the dictionary is silent', async () => {
  const xmp = `<x:xmpmeta><rdf:RDF><rdf:Description><dc:title><rdf:Alt><rdf:li>Log</rdf:li></rdf:Alt></dc:title>
    <dc:creator><rdf:Seq><rdf:li>One</rdf:li><rdf:li>Two</rdf:li></rdf:Seq></dc:creator>
    <xmp:CreateDate>2020-05-06T07:00:00Z</xmp:CreateDate></rdf:Description></rdf:RDF></x:xmpmeta>`;
  const objects = [stream(xmp, '/Type/Metadata/Subtype/XML')];
  const { meta } = await read(writePdf(['a'], { catalog: '/Metadata 100 0 R', objects }));
  expect(meta).toMatchObject({ title: 'Log', author: 'One, Two', date: Date.UTC(2020, 4, 6, 7) });
});

test('a character map that cannot be fetched makes the file unreadable, and one that can gives its text', async () => {
  vi.stubGlobal('fetch', () => Promise.reject(new TypeError('Failed to fetch')));
  expect((await read(JAPANESE)).error).toMatchObject({
    status: 'unreadable',
    message: expect.stringMatching(/online/),
  });
  serveVendorFiles();
  expect((await read(JAPANESE)).text).toBe('さくら\n');
});

describe('beside the pages', () => {
  const rect = '/Rect[10 10 200 30]';

  test('comments are read once, and links unless the page spells them out', async () => {
    const link = (address) => `<</Subtype/Link${rect}/A<</S/URI/URI(${address})>>>>`;
    const { pages } = await annotated(
      `100 0 R <</Subtype/Popup${rect}/Parent 100 0 R>>` +
        ['https://example.org/shown', 'https://example.org/hidden', 'https://example.org/hidden'].map(link).join(''),
      { objects: [`<</Subtype/Highlight${rect}/QuadPoints[10 30 200 30 10 10 200 10]/Contents(Check this sum)>>`] },
    );
    expect(pages[1]).toBe('Body at example.org/shown\nCheck this sum\nhttps://example.org/hidden\n');
  });

  test('form values are read as they are shown, on a page or on none, but passwords are not', async () => {
    const { pages } = await annotated('100 0 R 101 0 R 102 0 R', {
      catalog: '/AcroForm<</Fields[100 0 R 101 0 R 102 0 R 103 0 R]>>',
      objects: [
        `<</Subtype/Widget${rect}/FT/Tx/T(a)/V(Puffin Lane)>>`,
        `<</Subtype/Widget${rect}/FT/Ch/Ff 131072/T(b)/V(no)/Opt[[(no)(Norway)][(se)(Sweden)]]>>`,
        `<</Subtype/Widget${rect}/FT/Tx/Ff 8192/T(c)/V(secret)>>`,
        `<</Subtype/Widget${rect}/FT/Tx/T(d)/V(Off the page)>>`,
      ],
    });
    expect(pages).toEqual({ 1: 'Body at example.org/shown\nPuffin Lane\nNorway\n', 0: 'Off the page\n' });
  });

  test('an XFA form gives its labels and values, not the page that asks for another reader', async () => {
    const form = `<xdp:xdp xmlns:xdp="http://ns.adobe.com/xdp/">
      <template xmlns="http://www.xfa.org/schema/xfa-template/3.3/"><subform name="root" layout="tb">
        <pageSet><pageArea><contentArea w="400pt" h="400pt"/><medium short="400pt" long="400pt"/></pageArea></pageSet>
        <draw w="200pt" h="20pt"><value><text>Vessel</text></value></draw>
        <field name="vessel" w="200pt" h="20pt"><ui><textEdit/></ui></field>
      </subform></template>
      <xfa:datasets xmlns:xfa="http://www.xfa.org/schema/xfa-data/1.0/">
        <xfa:data><root><vessel>Northern Star</vessel></root></xfa:data>
      </xfa:datasets></xdp:xdp>`;
    const catalog = '/NeedsRendering true/AcroForm<</Fields[]/XFA 100 0 R>>';
    const { text, error } = await read(writePdf(['Please wait'], { catalog, objects: [stream(form)] }));
    expect([text, error]).toEqual(['Vessel\nNorthern Star\n', undefined]);
  });

  test('bookmarks are read at every depth', async () => {
    const objects = ['<</First 101 0 R>>', '<</Title(Part one)/First 102 0 R>>', '<</Title(Gulls)>>'];
    expect((await read(writePdf(['a'], { catalog: '/Outlines 100 0 R', objects }))).pages[0]).toBe('Part one\nGulls\n');
  });

  test('attachments of the file and of a late page are members, before any text', async () => {
    const pinned = `/Annots[<</Subtype/FileAttachment${rect}/FS<</F(pinned.txt)/EF<</F 101 0 R>>>>>>]`;
    const catalog = '/Names<</EmbeddedFiles<</Names[(a)<</F(log.txt)/EF<</F 100 0 R>>>>]>>>>';
    const pages = ['one', { content: line('two'), entries: pinned }];
    const { members } = await read(writePdf(pages, { catalog, objects: [stream('calm'), stream('gale')] }));
    expect(members).toEqual([
      { name: 'log.txt', text: 'calm', afterText: false },
      { name: 'pinned.txt', text: 'gale', afterText: false },
    ]);
  });
});

describe('a scan', () => {
  const pixels = createHash('shake256', { outputLength: 40_000 }).update('grain').digest();
  const objects = [greyImage({ width: 200, height: 200, pixels })];

  test('gives no text, and counts its pages', async () => {
    const { text, meta } = await read(writePdf([picturePage(100), 'Typed', picturePage(100)], { objects }));
    expect([text, meta.pagesWithoutText]).toEqual(['Typed\n', 2]);
  });

  test('is still one with a little typed text, but not with the hidden text of an earlier recognition', async () => {
    const pages = [
      line('BOX-000123', 480, 20),
      line('Approved', 72, 300),
      `3 Tr ${line('The harbour board met in May')}`,
    ];
    const counts = pages.map(async (text) => (await read(writePdf([picturePage(100, text)], { objects }))).meta);
    expect((await Promise.all(counts)).map((meta) => meta.pagesWithoutText)).toEqual([1, 1, undefined]);
  });

  test('a sizeable picture among text counts once however often it is drawn, and a logo never', async () => {
    const page = (side: number) => ({
      ...picturePage(100),
      content: `q ${side} 0 0 ${side} 72 300 cm /Im Do Q ${line('Figure')}`,
    });
    expect((await read(writePdf([page(250), page(250)], { objects }))).meta.pagesWithoutText).toBe(1);
    expect((await read(writePdf([page(50)], { objects }))).meta.pagesWithoutText).toBeUndefined();
  });
});

describe('a locked file', () => {
  const PADDING = Buffer.from('28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a', 'hex');
  const md5 = (...parts: Buffer[]) => createHash('md5').update(Buffer.concat(parts)).digest();

  function rc4(key: Buffer, data: Buffer): Buffer {
    const state = Array.from({ length: 256 }, (_, at) => at);
    const swap = (a, b) => ([state[a], state[b]] = [state[b], state[a]]);
    for (let a = 0, b = 0; a < 256; a++) swap(a, (b = (b + state[a] + key[a % key.length]) & 255));
    let [a, b] = [0, 0];
    return Buffer.from(
      data.map((byte) => {
        swap((a = (a + 1) & 255), (b = (b + state[a]) & 255));
        return byte ^ state[(state[a] + state[b]) & 255];
      }),
    );
  }

  /** Revision 2 of the standard handler, with copying forbidden. */
  function locked(userPassword: string, filter = 'Standard'): Buffer {
    const [owner, id] = [Buffer.alloc(32, 7), Buffer.alloc(16, 9)];
    const password = Buffer.concat([Buffer.from(userPassword), PADDING], 32);
    const key = md5(password, owner, Buffer.from([0xc0, 0xff, 0xff, 0xff]), id).subarray(0, 5);
    const content = rc4(md5(key, Buffer.from([5, 0, 0, 0, 0])).subarray(0, 10), Buffer.from(line('Under lock')));
    const [o, u, i] = [owner, rc4(key, PADDING), id].map((bytes) => `<${bytes.toString('hex')}>`);
    const objects = [`<</Filter/${filter}/V 1/R 2/P -64/O${o}/U${u}>>`];
    return writePdf([{ content }], { trailer: `/Encrypt 100 0 R/ID[${i}${i}]`, objects });
  }

  test('opens when only an owner password is set', async () => {
    expect(await read(locked(''))).toMatchObject({ text: 'Under lock\n', error: undefined });
  });

  test('is let go of when its tries are cancelled', async () => {
    const passwords = new Passwords(['barley'], () => AbortSignal.abort().throwIfAborted());
    const file = await memorySource('a.pdf', locked('sesame')).random();
    await expect(openPdf(file, { passwords })).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('opens with the one of several passwords that fits', async () => {
    const file = await memorySource('a.pdf', locked('sesame')).random();
    const pdf = await openPdf(file, { passwords: new Passwords(['barley', 'sesame']) });
    expect((await readPageText(pdf.pages[0]!)).lines).toMatchObject([{ text: 'Under lock' }]);
    await pdf.close();
  });

  test.each([
    [locked('sesame'), /password/],
    [locked('', 'Adobe.PubSec'), /certificate/],
  ])('is encrypted otherwise, with the cause (%#)', async (file, reason) => {
    expect((await read(file)).error).toMatchObject({ status: 'encrypted', message: expect.stringMatching(reason) });
  });
});

describe('past the buffer limit', () => {
  /** A small PDF, then blanks, then its last lines again. */
  function stretched(size: number, failAt = -1) {
    const small = writePdf(['Far apart']);
    const end = small.subarray(small.indexOf('startxref'));
    const reads: number[] = [];
    const read = async (offset: number, length: number) => {
      if (reads.push(length) === failAt) throw new ExtractError('unreadable', 'The file changed.');
      const part = Buffer.alloc(length, ' ');
      if (offset === 0) small.copy(part);
      if (offset + length === size) end.copy(part, length - end.length);
      return part;
    };
    return { reads, source: { ...memorySource('large.pdf', small), size, random: async () => ({ size, read }) } };
  }

  test('only the parts that are needed are read', async () => {
    const { source, reads } = stretched(LIMITS.bufferedBytes + 100_000);
    expect(await read(source)).toMatchObject({ text: 'Far apart\n', error: undefined });
    expect(reads.reduce((a, b) => a + b)).toBeLessThan(1e6);
  });

  test('a read that fails is reported, and does not hang', async () => {
    const { source } = stretched(LIMITS.bufferedBytes + 100_000, 2);
    expect((await read(source)).error).toMatchObject({ status: 'unreadable', message: 'The file changed.' });
  });

  test('a file past the limit for PDFs is refused unread', async () => {
    const { source, reads } = stretched(3e9);
    expect([(await read(source)).error?.status, reads]).toEqual(['too-large', []]);
  });
});
