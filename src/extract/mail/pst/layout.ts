// [MS-PST] has two layouts, ANSI and Unicode. Outlook 2013 gave OST files a third, with larger pages and packed blocks.
import { u16, u32 } from '../../office/bytes.ts';
import { ExtractError } from '../../types.ts';

export interface Layout {
  /** Bytes in a block's id and in an offset. */
  width: 4 | 8;
  header: { size: number; nodes: number; blocks: number; cipher: number };
  /** Its bytes, and where in it these are. The size of an entry is the byte before `level`. */
  page: { size: number; count: number; level: number; type: number; checksum: number; id: number };
  /** A block is padded to a multiple of `unit`, and ends in a trailer. */
  block: { unit: number; trailer: number; checksum: number; id: number };
  isLarge?: true;
}

const ANSI: Layout = {
  width: 4,
  header: { size: 0xa8, nodes: 0xb8, blocks: 0xc0, cipher: 0x1cd },
  page: { size: 512, count: 0x1f0, level: 0x1f3, type: 0x1f4, id: 0x1f8, checksum: 0x1fc },
  block: { unit: 64, trailer: 12, id: 4, checksum: 8 },
};
const UNICODE: Layout = {
  width: 8,
  header: { size: 0xb8, nodes: 0xd8, blocks: 0xe8, cipher: 0x201 },
  page: { size: 512, count: 0x1e8, level: 0x1eb, type: 0x1f0, checksum: 0x1f4, id: 0x1f8 },
  block: { unit: 64, trailer: 16, checksum: 4, id: 8 },
};
const LARGE: Layout = {
  ...UNICODE,
  page: { size: 4096, count: 0xfd8, level: 0xfdd, type: 0xfe8, checksum: 0xfec, id: 0xff0 },
  block: { unit: 512, trailer: 24, checksum: 4, id: 8 },
  isLarge: true,
};

export function layoutOf(head: Uint8Array): Layout {
  const version = u16(head, 10);
  if (version === 37) {
    throw new ExtractError(
      'encrypted',
      'It is locked by Windows Information Protection. Export its mail from Outlook.',
    );
  }
  return version <= 15 ? ANSI : version === 36 ? LARGE : UNICODE;
}

/** An id or an offset. */
export const wordAt = ({ width }: Layout, bytes: Uint8Array, at: number): number =>
  u32(bytes, at) + (width === 8 ? u32(bytes, at + 4) * 2 ** 32 : 0);
