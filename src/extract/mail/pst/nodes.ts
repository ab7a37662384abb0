// The lowest layer of a PST: nodes, each with data in blocks and with nodes of its own.
//
// It is not left to @hiraokahypertools/pst-extractor 0.5, which gives no message at all once one page of a B-tree is
// broken or cut off, holds an object for every block of the file, and refuses the cyclic cipher.
import { LIMITS } from '../../limits.ts';
import { slice, u16, u32 } from '../../office/bytes.ts';
import { inflate } from '../../office/zlib.ts';
import { ExtractError, type RandomAccess } from '../../types.ts';
import { decipher } from './cipher.ts';
import { type Layout, layoutOf, wordAt } from './layout.ts';
import { BLOCK_PAGE, checksumOf, NODE_PAGE, Tree } from './tree.ts';
import { windowed } from './windows.ts';

export interface Node {
  id: number;
  /** The ids of the blocks that hold its data and list its own nodes; 0 for none. */
  data: number;
  children: number;
  /** The folder that it is in. */
  parent: number;
}

const [DATA_LIST, NODE_LIST] = [1, 2];
const MOST_BLOCK_BYTES = 1 << 17;

export const brokenPart = (): ExtractError =>
  new ExtractError('damaged', 'Its place in the Outlook file is broken or cut off.');

/** A block that lists others. Those are not enciphered. */
const isList = (blockId: number): boolean => (blockId & 2) !== 0;

export class Nodes {
  readonly layout: Layout;
  /** Shorter than its header says. */
  readonly isCut: boolean;
  /** In a node that is no message, such as a folder. */
  fault: ExtractError | undefined;
  readonly #file: RandomAccess;
  readonly #cipher: number;
  readonly #nodes: Tree;
  readonly #blocks: Tree;

  constructor(file: RandomAccess, head: Uint8Array, progress: () => void) {
    const layout = (this.layout = layoutOf(head));
    const { size, nodes, blocks, cipher } = layout.header;
    this.isCut = file.size < wordAt(layout, head, size);
    this.#file = windowed(file);
    this.#cipher = head[cipher];
    this.#nodes = new Tree(this.#file, layout, NODE_PAGE, slice(head, nodes, 16), progress);
    this.#blocks = new Tree(this.#file, layout, BLOCK_PAGE, slice(head, blocks, 16), progress);
  }

  /** Then there may have been nodes of which nothing is known. */
  get isListBroken(): boolean {
    return this.#nodes.isBroken;
  }

  async find(id: number): Promise<Node | undefined> {
    const entry = await this.#nodes.find(id);
    return entry && this.#nodeOf(entry);
  }

  async *all(): AsyncGenerator<Node> {
    for await (const entry of this.#nodes.entries()) yield this.#nodeOf(entry);
  }

  /** list: | 1, level, count 2, size 4 | ids | */
  async data(blockId: number, depth = 0): Promise<Uint8Array[]> {
    if (blockId === 0) return [];
    const block = await this.#block(blockId);
    if (!isList(blockId)) return [block];
    if (block[0] !== DATA_LIST || depth > 1) throw brokenPart();
    const pieces: Uint8Array[] = [];
    for (let n = 0, size = 0; n < u16(block, 2); n++) {
      for (const piece of await this.data(wordAt(this.layout, block, 8 + n * this.layout.width), depth + 1)) {
        pieces.push(piece);
        size += piece.length;
      }
      if (Math.max(size, u32(block, 4)) > LIMITS.bufferedBytes) {
        throw new ExtractError('too-large', `It is larger than the limit of ${LIMITS.bufferedBytes >> 20} MiB.`);
      }
    }
    return pieces;
  }

  /** list: | 2, level, count 2, padding | id, data, children | … and at a higher level | id, list | … */
  async children(blockId: number, into = new Map<number, Node>(), depth = 0): Promise<Map<number, Node>> {
    if (blockId === 0) return into;
    const block = await this.#block(blockId);
    if (block[0] !== NODE_LIST || depth > 1) throw brokenPart();
    const { width } = this.layout;
    const size = width * (block[1] ? 2 : 3);
    for (let n = 0; n < u16(block, 2); n++) {
      const node = this.#nodeOf(slice(block, width + n * size, size));
      if (block[1]) await this.children(node.data, into, depth + 1);
      else into.set(node.id, node);
    }
    return into;
  }

  #nodeOf(entry: Uint8Array): Node {
    const { layout } = this;
    const [data, children] = [1, 2].map((n) => wordAt(layout, entry, n * layout.width));
    return { id: u32(entry, 0), data, children, parent: u32(entry, 3 * layout.width) };
  }

  /** entry: | id, offset, size 2, size unpacked 2 | */
  async #block(given: number): Promise<Uint8Array> {
    const { layout } = this;
    const id = given - (given % 2);
    const entry = await this.#blocks.find(id);
    if (!entry) throw brokenPart();
    const size = u16(entry, 2 * layout.width);
    const { unit, trailer, checksum } = layout.block;
    const padded = Math.ceil((size + trailer) / unit) * unit;
    const stored = await this.#file.read(wordAt(layout, entry, layout.width), padded);
    const bytes = stored.subarray(0, size);
    const isOurs = wordAt(layout, stored, padded - trailer + layout.block.id) === id;
    if (!isOurs || u32(stored, padded - trailer + checksum) !== checksumOf(bytes)) throw brokenPart();
    const plain = decipher(bytes, isList(id) ? 0 : this.#cipher, id);
    try {
      return layout.isLarge && u16(entry, 18) !== size ? inflate(plain, MOST_BLOCK_BYTES) : plain;
    } catch {
      throw brokenPart();
    }
  }
}
