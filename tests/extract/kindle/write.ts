import { bytes, laidOut } from '../office/write.ts';

const be32 = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer).swap32();
const be16 = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer).swap16();

export function database(type: string, records: Buffer[]): Buffer {
  let at = 78 + 8 * records.length;
  const list = records.map(({ length }) => be32((at += length) - length, 0));
  return bytes(laidOut(78, { 0: 'Tide tables', 60: type, 76: be16(records.length) }), ...list, ...records);
}

interface Options {
  packing?: number;
  encryption?: number;
  version?: number;
  /** Records after the text: the Huffman tables, or the list of flows. */
  after?: Buffer[];
}

/** Each record gets both kinds of trailer. */
export function mobi(text: Buffer[], { packing = 1, encryption = 0, version = 6, after = [] }: Options = {}): Buffer {
  const fields = Object.entries({ 100: 'Zoë Marsh', 106: '2012-05-01T00:00:00+00:00', 503: 'Marées' }).map(
    ([type, value]) => bytes(be32(Number(type), Buffer.byteLength(value) + 8), Buffer.from(value)),
  );
  const header = laidOut(248, {
    0: be16(packing),
    4: be32(4096 * text.length),
    8: be16(text.length, 4096, encryption),
    16: bytes('MOBI', be32(232, 2, 65_001, 0, version)),
    112: be32(text.length + 1, after.length),
    128: be32(0x40),
    192: be32(text.length + 1),
    242: be16(3),
  });
  const exth = bytes('EXTH', be32(12 + bytes(...fields).length, fields.length), ...fields);
  return database('BOOKMOBI', [
    bytes(header, exth),
    ...text.map((record) => bytes(record, '?\x01', '??\x83')),
    ...after,
  ]);
}

export const flows = (firstEnd: number): Buffer => bytes('FDST', be32(12, 1, 0, firstEnd));

/** "<p>the tide, the tide, café" */
export const PALM_PACKED = bytes('<p>the', [0xf4], 'ide, ', be16(0x8000 | (10 << 3) | 7), 'caf', [2, 0xc3, 0xa9]);

/** The codes are 1 for "tide ", 01 for "high ", and 001 for a phrase that is those two, packed. */
export function huffmanBook(): Buffer {
  const byFirstByte = Array.from({ length: 256 }, (_, byte) => (byte >= 128 ? (1 << 8) | 0x81 : 2));
  const byLength = bytes(be32(1, 1, 1, 2, 1, 3), ...Array.from({ length: 29 }, (_, n) => be32(n < 5 ? 1 : 0, 0)));
  const huff = bytes('HUFF', be32(24, 24, 24 + 1024, 0, 0), be32(...byFirstByte), byLength, Buffer.alloc(1280));
  const phrases = bytes(be16(6, 13, 20, 0x8005), 'tide ', be16(0x8005), 'high ', be16(1), [0b0110_0000]);
  const cdic = bytes('CDIC', be32(16, 3, 2), phrases);
  return mobi([bytes([0b1001_0100])], { packing: 0x4448, after: [huff, cdic] });
}
