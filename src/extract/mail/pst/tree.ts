// A PST's two B-trees: one from a node's id to its blocks, and one from a block's id to its place.
// branch: | first key, page's id, offset | …      leaf: | key, values | …
import { crc32 } from '../../archive/crc32.ts';
import { slice, u16, u32 } from '../../office/bytes.ts';
import type { RandomAccess } from '../../types.ts';
import { type Layout, wordAt } from './layout.ts';

export const [BLOCK_PAGE, NODE_PAGE] = [0x80, 0x81];
const SCAN_BYTES = 1 << 20;
const MOST_PAGES_HELD = 4096;

/** Zip's polynomial, without the inversions. */
export const checksumOf = (bytes: Uint8Array): number => ~crc32(bytes, 0xffff_ffff) >>> 0;

interface Page {
  id: number;
  level: number;
  keys: number[];
  entry(n: number): Uint8Array;
}

interface Leaf {
  first: number;
  last: number;
  id: number;
  offset: number;
}

/** Reads pages as they are needed. What lay below a broken page is looked for in all the leaves that the file has. */
export class Tree {
  isBroken = false;
  readonly #file: RandomAccess;
  readonly #layout: Layout;
  readonly #type: number;
  readonly #root: Uint8Array;
  readonly #progress: () => void;
  readonly #pages = new Map<number, Page | undefined>();
  #leaves: Leaf[] | undefined;
  /** For each leaf, the greatest key in it and all before it. */
  #reach: number[] = [];

  /** `root` is the header's | page's id, offset |. */
  constructor(file: RandomAccess, layout: Layout, type: number, root: Uint8Array, progress: () => void) {
    this.#file = file;
    this.#layout = layout;
    this.#type = type;
    this.#root = root;
    this.#progress = progress;
  }

  async find(key: number): Promise<Uint8Array | undefined> {
    for (let page = await this.#follow(this.#root); page;) {
      const n = page.keys.findLastIndex((first) => first <= key);
      if (n < 0 || (page.level === 0 && page.keys[n] !== key)) return undefined;
      if (page.level === 0) return page.entry(n);
      page = await this.#follow(page.entry(n).subarray(this.#layout.width), page.level);
    }
    for await (const entry of this.#salvage(key, key + 1)) return entry;
    return undefined;
  }

  /** In the order of their keys. */
  async *entries(link = this.#root, from = 0, to = Infinity, above?: number): AsyncGenerator<Uint8Array> {
    const page = await this.#follow(link, above);
    if (!page) return yield* this.#salvage(from, to);
    for (const [n, key] of page.keys.entries()) {
      if (key < from || key >= to) continue;
      if (page.level === 0) yield page.entry(n);
      else yield* this.entries(page.entry(n).subarray(this.#layout.width), key, page.keys[n + 1] ?? to, page.level);
    }
  }

  async #follow(link: Uint8Array, above = Infinity): Promise<Page | undefined> {
    const page = await this.#pageAt(wordAt(this.#layout, link, this.#layout.width));
    if (page?.id === wordAt(this.#layout, link, 0) && page.level < above) return page;
    this.isBroken = true;
    return undefined;
  }

  async #pageAt(offset: number): Promise<Page | undefined> {
    if (this.#pages.has(offset)) return this.#pages.get(offset);
    if (this.#pages.size >= MOST_PAGES_HELD) this.#pages.clear();
    const page = this.#parse(new Uint8Array(await this.#file.read(offset, this.#layout.page.size)));
    this.#pages.set(offset, page);
    return page;
  }

  #parse(bytes: Uint8Array): Page | undefined {
    const layout = this.#layout;
    const { count, level, type, checksum, id } = layout.page;
    if (bytes[type] !== this.#type || u32(bytes, checksum) !== checksumOf(bytes.subarray(0, type))) return undefined;
    const size = bytes[level - 1];
    const length = Math.min(layout.isLarge ? u16(bytes, count) : bytes[count], count / Math.max(size, 12));
    // A node's id has 32 bits, and the rest of its word may hold anything.
    const keyAt = (at: number): number => (this.#type === NODE_PAGE ? u32(bytes, at) : wordAt(layout, bytes, at));
    return {
      id: wordAt(layout, bytes, id),
      level: bytes[level],
      keys: Array.from({ length }, (_, n) => keyAt(n * size)),
      entry: (n) => slice(bytes, n * size, size),
    };
  }

  /** Outlook writes a changed page to a new place with a higher id, so of those that have a key the newest counts. */
  async *#salvage(from: number, to: number): AsyncGenerator<Uint8Array> {
    const leaves = (this.#leaves ??= await this.#scan());
    let end = 0;
    for (let high = leaves.length; end < high;) {
      const middle = (end + high) >>> 1;
      if (leaves[middle].first < to) end = middle + 1;
      else high = middle;
    }
    const near: Leaf[] = [];
    while (this.#reach[--end] >= from) if (leaves[end].last >= from) near.push(leaves[end]);
    const found = new Map<number, Uint8Array>();
    for (const { offset } of near.sort((a, b) => a.id - b.id)) {
      const page = await this.#pageAt(offset);
      page?.keys.forEach((key, n) => key >= from && key < to && found.set(key, page.entry(n)));
    }
    for (const [, entry] of [...found].sort(([a], [b]) => a - b)) yield entry;
  }

  async #scan(): Promise<Leaf[]> {
    const { size, type, level } = this.#layout.page;
    const leaves: Leaf[] = [];
    for (let start = 0; start < this.#file.size; start += SCAN_BYTES) {
      const bytes = await this.#file.read(start, SCAN_BYTES);
      for (let at = 0; at + size <= bytes.length; at += size) {
        const page = bytes[at + type] === this.#type && !bytes[at + level] && this.#parse(slice(bytes, at, size));
        if (!page || page.keys.length === 0) continue;
        leaves.push({ first: page.keys[0], last: page.keys.at(-1)!, id: page.id, offset: start + at });
      }
      this.#progress();
    }
    let reach = 0;
    this.#reach = leaves.sort((a, b) => a.first - b.first).map(({ last }) => (reach = Math.max(reach, last)));
    return leaves;
  }
}
