import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import {
  iwork,
  KEYNOTE,
  NUMBERS,
  OLD_KEYNOTE,
  OLD_NUMBERS,
  OLD_PAGES,
  packIwa,
  PAGES,
  unpackedIwa,
} from '../iwork/write.ts';
import { huffmanBook, mobi, PALM_PACKED } from '../kindle/write.ts';
import { flatten, read } from '../read.ts';
import { wordPerfect5, wordPerfect6 } from '../wordperfect/write.ts';
import { xps } from '../xps/write.ts';
import { vsdx } from './write-vsdx.ts';
import { excel2, message, rtfWithObject, word6 } from './write-legacy.ts';
import { bytes, compound, docx, emf, fixture, relationships, streamsOf, zip } from './write.ts';

/** FUZZ_ROUNDS=5000 makes a long run. */
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 30);
const MAX_TEXT = 1 << 20;
const MAX_HELD_BYTES = 512 << 20;
const EDGES = [0, 1, 0x7f, 0xff, 0x7fff, 0xffff, 0x7fff_ffff, 0x8000_0000, 0xffff_fffe, 0xffff_ffff];
const NUMERALS = ['-1', '0', '4294967296', '1e309', '99999999999999999999', 'NaN'];

type Random = (below: number) => number;

function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e37_79b1);
  return (below) => Math.floor(((state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32) * below);
}

function mutate(original: Uint8Array, random: Random): Buffer {
  let file = bytes(original);
  for (let edits = 1 + random(12); edits && file.length > 8; edits--) {
    // Headers, where most lengths and offsets are, get half of the edits.
    const at = random(random(2) ? file.length - 4 : Math.min(file.length - 4, 1024));
    const kind = random(20);
    if (kind < 8) file[at] = random(256);
    else if (kind < 14) file.writeUInt32LE(EDGES[random(EDGES.length)], at & ~1);
    else if (kind < 16) file.copy(file, random(file.length), at, at + random(300));
    else if (kind < 19) {
      const rest = file.toString('latin1', at, at + 200).replace(/\d+/, NUMERALS[random(NUMERALS.length)]);
      file = bytes(file.subarray(0, at), rest, file.subarray(at + 200));
    } else file = file.subarray(0, at + 1);
  }
  return file;
}

/** A checksum or a broken directory would stop most changes, so these are made inside a sound container. */
function innerMutator(file: Buffer): ((random: Random) => Buffer) | undefined {
  const [parts, pack] = file[0] === 0x50 ? [unzipSync(file), zip] : file[0] === 0xd0 ? [streamsOf(file), compound] : [];
  if (!parts || !pack) return undefined;
  const kept = Object.entries(parts).filter(
    ([name, { length }]) => length && length < 100_000 && !/theme|slideLayout|\.png/.test(name),
  );
  return (random) =>
    pack(Object.fromEntries(kept.map(([name, part]) => [name, random(3) ? part : mutate(part, random)])));
}

const FIXTURES = `report.doc report.docx report.odt report.fodt report.rtf ledger.xls ledger.xlsx ledger.xlsb ledger.ods
  ledger-xml.xls protected.xls talk.ppt talk.pptx talk.odp`.split(/\s+/);

test.each<[string, Buffer]>([
  ...FIXTURES.map((name): [string, Buffer] => [name, fixture(name)]),
  [
    'word6.doc',
    word6('The \x13 PAGE \x14old\x15 tide\r', {
      pieces: [
        [0, 4],
        [4, 22],
      ],
    }),
  ],
  ['excel2.xls', excel2()],
  ['new.pages', iwork(PAGES)],
  ['old.pages', zip({ 'index.xml': OLD_PAGES })],
  ['old.numbers', zip({ 'index.xml': OLD_NUMBERS })],
  ['old.key', zip({ 'index.apxl': OLD_KEYNOTE })],
  ['palm.mobi', mobi([PALM_PACKED, PALM_PACKED], { packing: 2 })],
  ['huffman.mobi', huffmanBook()],
  ['five.wpd', wordPerfect5()],
  ['six.wpd', wordPerfect6()],
  ['a.xps', xps()],
  ['a.vsdx', vsdx()],
  ['message.msg', message()],
  ['object.rtf', bytes(rtfWithObject('Word.Document.6', word6('inner\r')))],
  [
    'picture.docx',
    docx('', { 'word/_rels/document.xml.rels': relationships(['image', 'a.emf']), 'word/a.emf': emf(['tide', 1, 1]) }),
  ],
])('%s, mutated, always ends in a status, and within bounds', async (name, file) => {
  const mutateInside = innerMutator(file);
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seeded(seed);
    const mutant = mutateInside && seed % 3 ? mutateInside(random) : mutate(file, random);
    for (const { crash, status, reason, text } of flatten(await read(name, mutant))) {
      expect(crash, `seed ${seed}`).toBeUndefined();
      expect(Boolean(reason), `seed ${seed}`).toBe(!['ok', 'no-text', 'binary'].includes(status));
      expect(text.length, `seed ${seed}`).toBeLessThan(MAX_TEXT);
    }
    expect(process.memoryUsage().arrayBuffers, `seed ${seed}`).toBeLessThan(MAX_HELD_BYTES);
  }
});

test.each(Object.entries({ PAGES, NUMBERS, KEYNOTE }))(
  'the objects of %s, mutated inside their packing, end in a status',
  async (_, objects) => {
    for (let seed = 0; seed < ROUNDS; seed++) {
      const packed = packIwa(mutate(unpackedIwa(objects), seeded(seed)));
      const { crash, text } = await read('a.pages', zip({ 'Index/Document.iwa': packed }));
      expect(crash, `seed ${seed}`).toBeUndefined();
      expect(text.length, `seed ${seed}`).toBeLessThan(MAX_TEXT);
    }
  },
);
