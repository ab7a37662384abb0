// The middle layer of a PST. A node's data is a heap, which holds either a list of properties or a table.
// first block: | map 2, 0xEC, kind, root 4 | items | count 2, 2 | where each item starts, and the last ends |
import { concat, NO_BYTES } from '../../bytes.ts';
import { slice, u16, u32 } from '../../office/bytes.ts';
import { brokenPart, type Node, type Nodes } from './nodes.ts';

const [HEAP, TABLE, PROPERTIES] = [0xec, 0x7c, 0xbc];

/** `value` is the value itself if it fits, and else the number of an item or of one of the node's own nodes. */
export type Cells = Map<number, { type: number; value: Uint8Array }>;

export class Heap {
  readonly #nodes: Nodes;
  readonly #node: Node;
  readonly #blocks: Uint8Array[];
  #children: Promise<Map<number, Node>> | undefined;

  static async open(nodes: Nodes, node: Node): Promise<Heap> {
    const blocks = await nodes.data(node.data);
    if (blocks[0]?.[2] !== HEAP) throw brokenPart();
    return new Heap(nodes, node, blocks);
  }

  private constructor(nodes: Nodes, node: Node, blocks: Uint8Array[]) {
    this.#nodes = nodes;
    this.#node = node;
    this.#blocks = blocks;
  }

  children(): Promise<Map<number, Node>> {
    return (this.#children ??= this.#nodes.children(this.#node.children));
  }

  async child(id: number): Promise<Heap | undefined> {
    const node = (await this.children()).get(id);
    return node && Heap.open(this.#nodes, node);
  }

  async bytes(reference: number): Promise<Uint8Array> {
    return concat(await this.#pieces(reference));
  }

  /** A B-tree: | 0xB5, size of a key, size of a value, levels, root 4 |, whose leaves are | id 2, type 2, value 4 | … */
  properties(): Cells {
    const header = this.#root(PROPERTIES);
    const cells: Cells = new Map();
    const seen = new Set<number>();
    const add = (reference: number, level: number): void => {
      if (seen.has(reference)) throw brokenPart();
      seen.add(reference);
      const item = this.#item(reference);
      for (let at = 0, size = level ? 6 : 8; at + size <= item.length; at += size) {
        if (level) add(u32(item, at + 2), level - 1);
        else cells.set(u16(item, at), { type: u16(item, at + 2), value: slice(item, at + 4, 4) });
      }
    };
    add(u32(header, 4), header[3]);
    return cells;
  }

  /** | 0x7C, columns, 4, start of a row's bitmap 2, size of a row 2, 4, rows 4, 4 | type 2, id 2, start 2, size, bit | … */
  async rows(): Promise<Cells[]> {
    const header = this.#root(TABLE);
    const [bitmap, size] = [u16(header, 6), u16(header, 8)];
    const rows: Cells[] = [];
    for (const block of size ? await this.#pieces(u32(header, 14)) : []) {
      for (let row = 0; row + size <= block.length; row += size) {
        const cells: Cells = new Map();
        for (let column = 22; column + 8 <= header.length; column += 8) {
          const bit = header[column + 7];
          if (!(block[row + bitmap + (bit >> 3)] & (128 >> (bit % 8)))) continue;
          const value = slice(block, row + u16(header, column + 4), header[column + 6]);
          cells.set(u16(header, column + 2), { type: u16(header, column), value });
        }
        rows.push(cells);
      }
    }
    return rows;
  }

  #root(kind: number): Uint8Array {
    if (this.#blocks[0][3] !== kind) throw brokenPart();
    return this.#item(u32(this.#blocks[0], 4));
  }

  async #pieces(reference: number): Promise<Uint8Array[]> {
    if (!(reference & 31)) return [this.#item(reference)];
    const node = (await this.children()).get(reference);
    if (!node) throw brokenPart();
    return this.#nodes.data(node.data);
  }

  /** | block | item, from 1 | five zero bits | */
  #item(reference: number): Uint8Array {
    if (reference === 0) return NO_BYTES;
    const bits = this.#nodes.layout.isLarge ? 19 : 16;
    const block = this.#blocks.at(reference >>> bits);
    const index = (reference % 2 ** bits) >>> 5;
    if (!block || index > u16(block, u16(block, 0))) throw brokenPart();
    const at = u16(block, 0) + 2 + 2 * index;
    return block.subarray(u16(block, at), u16(block, at + 2));
  }
}
