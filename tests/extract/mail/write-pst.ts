// Small PST and OST files, written from [MS-PST]. Debian's readpst checks them in turn.
import { crc32 } from 'node:zlib';
import { zlibSync } from 'fflate';
import { CYCLIC, decipher, FORWARD, PERMUTED } from '../../../src/extract/mail/pst/cipher.ts';
import { layoutOf } from '../../../src/extract/mail/pst/layout.ts';
import { bytes, laidOut, u16, u32, wide, zeros } from '../office/write.ts';

const checksumOf = (bytes: Uint8Array): number => ~crc32(bytes, 0xffff_ffff) >>> 0;

/** By property number. A string is wide, except in an ANSI file, where it gives a byte for each character. */
export type Properties = Record<number, string | number | Date | Buffer>;

export interface Item {
  properties: Properties;
  recipients?: Properties[];
  attachments?: Array<{ properties: Properties; message?: Item }>;
}

export const VERSIONS = { ANSI: 14, Unicode: 23, 'OST of 2013': 36 };
const [STORE, NAMES, ROOT, TOP] = [0x21, 0x61, 0x122, 0x8022];
const BLOCK_BYTES = 8000;

interface Node {
  id: number;
  data: number;
  children: number;
  parent?: number;
}

class Writer {
  readonly layout;
  readonly pieces: Buffer[] = [];
  readonly blocks: Buffer[] = [];
  readonly cipher: number;
  size = 0x6000;
  lastId = 0;

  constructor(version: number, cipher: number) {
    this.layout = layoutOf(laidOut(12, { 10: u16(version) }));
    this.cipher = cipher;
  }

  words = (...values: number[]): Buffer =>
    bytes(...values.map((value) => u32(value % 2 ** 32, value / 2 ** 32).subarray(0, this.layout.width)));

  put(piece: Buffer, unit: number): number {
    const padding = zeros((unit - (this.size % unit)) % unit);
    this.pieces.push(padding, piece);
    return (this.size += padding.length + piece.length) - piece.length;
  }

  block(content: Buffer, isList = false): number {
    const id = (this.lastId += 4) + (isList ? 2 : 0);
    let stored: Uint8Array = this.layout.isLarge && content.length > 1000 ? zlibSync(content) : content;
    if (!isList && this.cipher === PERMUTED) stored = stored.map((byte) => FORWARD[byte]);
    if (!isList && this.cipher === CYCLIC) stored = decipher(stored, CYCLIC, id);
    const { unit, trailer, id: idAt, checksum } = this.layout.block;
    const end = Math.ceil((stored.length + trailer) / unit) * unit - trailer;
    const block = laidOut(end + trailer, {
      0: stored,
      [end]: u16(stored.length),
      [end + idAt]: this.words(id),
      [end + checksum]: u32(checksumOf(stored)),
    });
    const sizes = u16(stored.length, this.layout.isLarge ? content.length : 2);
    this.blocks.push(bytes(this.words(id, this.put(block, unit)), sizes, zeros(this.layout.width - 4)));
    return id;
  }

  data(content: Buffer): number {
    if (content.length <= BLOCK_BYTES) return this.block(content);
    const ids = Array.from({ length: Math.ceil(content.length / BLOCK_BYTES) }, (_, n) =>
      this.block(content.subarray(n * BLOCK_BYTES, (n + 1) * BLOCK_BYTES)),
    );
    return this.block(bytes([1, 1], u16(ids.length), u32(content.length), this.words(...ids)), true);
  }

  /** `fill` adds items, and gives the heap's root. */
  heap(id: number, kind: number, children: Node[], fill: (add: (item: Buffer) => number) => Buffer): Node {
    const items: Buffer[] = [];
    const add = (item: Buffer): number => {
      if (item.length < 2000) return item.length && items.push(item) << 5;
      children.push({ id: 0x1001f + 32 * children.length, data: this.data(item), children: 0 });
      return children.at(-1)!.id;
    };
    const root = add(fill(add));
    const ends = items.reduce((all, item) => [...all, all.at(-1)! + item.length], [12]);
    const map = ends.at(-1)! + (ends.at(-1)! % 2);
    const content = bytes(u16(map), [0xec, kind], u32(root, 0), ...items, zeros(map - ends.at(-1)!));
    const entries = children.sort((a, b) => a.id - b.id).map((one) => this.words(one.id, one.data, one.children));
    const list = bytes([2, 0], u16(children.length), zeros(this.layout.width - 4), ...entries);
    const data = this.block(bytes(content, u16(items.length, 0, ...ends)));
    return { id, data, children: children.length && this.block(list, true) };
  }

  cell(value: Properties[0], add: (item: Buffer) => number): [type: number, value: number] {
    if (typeof value === 'number') return [0x03, value];
    if (typeof value === 'string')
      return this.layout.width === 4 ? [0x1e, add(bytes(value))] : [0x1f, add(wide(value))];
    if (!(value instanceof Date)) return [0x102, add(value)];
    return [0x40, add(Buffer.from(BigUint64Array.of(BigInt(value.getTime() + 11_644_473_600_000) * 10_000n).buffer))];
  }

  properties(id: number, properties: Properties, children: Node[] = [], object?: number): Node {
    return this.heap(id, 0xbc, children, (add) => {
      const cells = Object.entries(properties).map(([key, value]) => [Number(key), ...this.cell(value, add)]);
      if (object) cells.push([0x3701, 0x0d, add(u32(object, 0))]);
      const records = cells.sort(([a], [b]) => a - b).map(([key, type, value]) => bytes(u16(key, type), u32(value)));
      return bytes([0xb5, 2, 6, 0], u32(add(bytes(...records))));
    });
  }

  /** Every row has the columns of the first. */
  table(id: number, rows: Properties[]): Node {
    return this.heap(id, 0x7c, [], (add) => {
      const keys = Object.keys(rows[0]).map(Number);
      const cells = rows.map((row) => keys.map((key) => this.cell(row[key], add)));
      const size = 4 * keys.length;
      const matrix = add(bytes(...cells.map((row) => bytes(u32(...row.map(([, value]) => value)), [255]))));
      const index = add(
        bytes([0xb5, 4, 4, 0], u32(add(bytes(...rows.map((row, n) => u32(row[0x67f2] as number, n)))))),
      );
      const columns = keys.map((key, n) => bytes(u16(cells[0][n][0], key, 4 * n), [4, n]));
      return bytes([0x7c, keys.length], u16(size, size, size, size + 1), u32(index, matrix, 0), ...columns);
    });
  }

  message(id: number, { properties, recipients = [], attachments = [] }: Item): Node {
    const children = attachments.map((attachment, n) => {
      const inner = attachment.message ? [this.message(0x200_0004, attachment.message)] : [];
      const own = { 0x3705: inner.length ? 5 : 1, ...attachment.properties };
      return this.properties(0x8005 + 32 * n, own, inner, inner[0]?.id);
    });
    if (children.length)
      children.push(
        this.table(
          0x671,
          children.map(({ id }) => ({ 0x67f2: id })),
        ),
      );
    if (recipients.length)
      children.push(
        this.table(
          0x692,
          recipients.map((row, n) => ({ 0x67f2: n, ...row })),
        ),
      );
    return this.properties(id, { 0x001a: 'IPM.Note', ...properties }, children);
  }

  /** Gives | id, offset | of its root. */
  tree(type: number, entries: Buffer[], level = 0): Buffer {
    const { page, width } = this.layout;
    const links: Buffer[] = [];
    for (let at = 0; at < entries.length; at += 8) {
      const some = entries.slice(at, at + 8);
      const id = (this.lastId += 4);
      const content = laidOut(page.size, {
        0: bytes(...some),
        [page.count]: this.layout.isLarge ? u16(some.length, 8) : bytes([some.length, 8]),
        [page.level - 1]: bytes([some[0].length, level]),
        [page.type]: bytes([type, type]),
        [page.id]: this.words(id),
      });
      content.set(u32(checksumOf(content.subarray(0, page.type))), page.checksum);
      links.push(bytes(some[0].subarray(0, width), this.words(id, this.put(content, page.size))));
    }
    return links.length > 1 ? this.tree(type, links, level + 1) : links[0].subarray(width);
  }
}

/** `folders` by path, each after the one that it lies in. The pages of its trees come last, and the roots after those. */
export function pst(folders: Record<string, Item[]>, version = VERSIONS.Unicode, cipher = PERMUTED): Buffer {
  const writer = new Writer(version, cipher);
  const ids = new Map([['', TOP], ...Object.keys(folders).map((path, n) => [path, TOP + 32 * (n + 1)] as const)]);
  const entryId = (id = 0): Buffer => bytes(zeros(20), u32(id));
  const folder = (id: number, parent: number, name: string, count: number): Node => ({
    ...writer.properties(id, { 0x3001: name, 0x3602: count, 0x3613: 'IPF.Note' }),
    parent,
  });
  const nodes: Node[] = [
    writer.properties(STORE, { 0x3001: 'Store', 0x35e0: entryId(TOP), 0x35e3: entryId(ids.get('Deleted Items')) }),
    // An appointment's place and start.
    writer.properties(NAMES, { 2: zeros(16), 3: bytes(u32(0x8208), u16(6, 0), u32(0x820d), u16(6, 1)), 4: zeros(4) }),
    folder(ROOT, ROOT, '', 0),
    folder(TOP, ROOT, 'Top of Personal Folders', 0),
  ];
  let count = 0;
  for (const [path, items] of Object.entries(folders)) {
    const [, above = '', name] = /^(?:(.*)\/)?(.*)$/.exec(path)!;
    nodes.push(folder(ids.get(path)!, ids.get(above)!, name, items.length));
    for (const item of items) nodes.push({ ...writer.message(0x20_0004 + 32 * ++count, item), parent: ids.get(path) });
  }
  const blockRoot = writer.tree(0x80, writer.blocks);
  const entries = nodes
    .sort((a, b) => a.id - b.id)
    .map((node) => writer.words(node.id, node.data, node.children, node.parent ?? 0));
  const nodeRoot = writer.tree(0x81, entries);
  const { header } = writer.layout;
  const head = laidOut(0x6000, {
    0: '!BDN',
    8: bytes('SM', u16(version, 19), [1, 1]),
    [header.size]: writer.words(writer.size),
    [header.nodes]: nodeRoot,
    [header.blocks]: blockRoot,
    [header.cipher]: bytes([cipher]),
  });
  return Buffer.concat([head, ...writer.pieces]);
}
