import { fileTime, u32 } from '../../office/bytes.ts';
import { ExtractError } from '../../types.ts';
import { MapiItem, TYPE } from '../mapi/item.ts';
import { type Cells, Heap } from './heap.ts';
import { brokenPart, type Node, type Nodes } from './nodes.ts';

const [ATTACHMENT_TABLE, RECIPIENT_TABLE] = [0x671, 0x692];
const ROW_ID = 0x67f2;
const ATTACHMENT_NODE = 0x05;

/** Rethrows what is no fault of the file, such as a drive that went away. */
export function faultOf(error: unknown): ExtractError {
  if (error instanceof ExtractError) return error;
  throw error;
}

/** A folder, message, recipient or attachment. A property that is broken is taken as absent, and noted in `faults`. */
export class PstItem extends MapiItem {
  /** Shared with its recipients. */
  readonly faults: ExtractError[];
  readonly #heap: Heap;
  readonly #cells: Cells;

  static async open(nodes: Nodes, node: Node): Promise<PstItem> {
    return new PstItem(await Heap.open(nodes, node));
  }

  private constructor(heap: Heap, cells = heap.properties(), faults: ExtractError[] = []) {
    super();
    this.#heap = heap;
    this.#cells = cells;
    this.faults = faults;
  }

  has(id: number, type: number): boolean {
    return this.#cells.get(id)?.type === type;
  }

  integer(id: number): number | undefined {
    return this.has(id, TYPE.integer) ? u32(this.#cells.get(id)!.value, 0) : undefined;
  }

  async time(id: number): Promise<number | undefined> {
    const bytes = await this.bytes(id, TYPE.time);
    return bytes && fileTime(bytes, 0);
  }

  async bytes(id: number, type: number): Promise<Uint8Array | undefined> {
    if (!this.has(id, type)) return undefined;
    const { value } = this.#cells.get(id)!;
    return value.length > 4 ? value : this.#noting(this.#heap.bytes(u32(value, 0)));
  }

  async *recipients(): AsyncGenerator<PstItem> {
    const table = await this.#noting(this.#heap.child(RECIPIENT_TABLE));
    for (const cells of (table && (await this.#noting(table.rows()))) ?? []) {
      yield Object.assign(new PstItem(table!, cells, this.faults), { codePage: this.codePage });
    }
  }

  /** Their table may be broken while they are whole. */
  async attachmentIds(): Promise<number[]> {
    const rows = await this.#heap
      .child(ATTACHMENT_TABLE)
      .then((table) => table?.rows() ?? [])
      .catch(faultOf);
    if (Array.isArray(rows))
      return rows.flatMap((cells) => (cells.has(ROW_ID) ? u32(cells.get(ROW_ID)!.value, 0) : []));
    const children = await this.#noting(this.#heap.children());
    return [...(children?.keys() ?? [])].filter((id) => (id & 31) === ATTACHMENT_NODE);
  }

  /** An attachment, or the message in one. */
  async child(id: number): Promise<PstItem> {
    const heap = await this.#heap.child(id);
    if (!heap) throw brokenPart();
    return Object.assign(new PstItem(heap), { codePage: this.codePage });
  }

  /** The bytes of an OLE object. */
  childBytes(id: number): Promise<Uint8Array> {
    return this.#heap.bytes(id);
  }

  async #noting<T>(work: Promise<T>): Promise<T | undefined> {
    try {
      return await work;
    } catch (error) {
      this.faults.push(faultOf(error));
      return undefined;
    }
  }
}
