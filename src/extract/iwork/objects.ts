// Since 2013 a document is a graph of objects, spread over IWA files.
//   file:     | 0 | length, 3 bytes | Snappy block | …
//   unpacked: | varint | header: the id, and each message's type and length | messages | …
import { uncompress } from 'snappyjs';
import { concat } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { u32 } from '../office/bytes.ts';
import { ExtractError } from '../types.ts';
import { Message, varintAt } from './protobuf.ts';

/** Snappy's longest copy makes 64 bytes of 3. */
const MOST_GROWTH = 22;
const MOST_OBJECTS = 4_000_000;
const ROOT_ID = 1;

export interface Archived {
  type: number;
  message: Message;
}

export class Objects {
  /** Something could not be unpacked, or an object that holds content is missing. */
  broken = false;
  readonly #byId = new Map<number, Archived>();
  #unpacked = 0;

  get root(): Archived | undefined {
    return this.#byId.get(ROOT_ID);
  }

  add(file: Uint8Array): void {
    const bytes = this.#unpack(file);
    for (let at = 0; at < bytes.length;) {
      const [length, start] = varintAt(bytes, at);
      const header = new Message(bytes.subarray(start, (at = start + length)));
      const id = header.number(1);
      for (const info of header.messages(2)) {
        const body = bytes.subarray(at, (at += Math.max(0, Math.floor(info.number(3) || 0))));
        // Messages after the first are patches for other versions of the program.
        if (id && !this.#byId.has(id)) this.#byId.set(id, { type: info.number(1) ?? 0, message: new Message(body) });
      }
      if (this.#byId.size > MOST_OBJECTS) {
        throw new ExtractError('too-large', `It has more than the limit of ${MOST_OBJECTS} objects.`);
      }
      if (id === undefined || at > bytes.length) return void (this.broken = true);
    }
  }

  /** What the references in that field point to. */
  all(owner: Message | undefined, field: number): Archived[] {
    return (owner?.messages(field) ?? []).flatMap((reference) => this.#byId.get(reference.number(1) ?? 0) ?? []);
  }

  /** The same for slides, sheets and tiles, whose loss is damage. */
  needed(owner: Message | undefined, field: number): Archived[] {
    const found = this.all(owner, field);
    if (found.length < (owner?.messages(field).length ?? 0)) this.broken = true;
    return found;
  }

  one(owner: Message | undefined, field: number): Archived | undefined {
    return this.all(owner, field).at(0);
  }

  ofType(type: number): Archived[] {
    return [...this.#byId.values()].filter((object) => object.type === type);
  }

  #unpack(file: Uint8Array): Uint8Array {
    const blocks: Uint8Array[] = [];
    for (let at = 0; at < file.length;) {
      const header = u32(file, at);
      const packed = file.subarray(at + 4, (at += 4 + (header >>> 8)));
      try {
        if (header & 0xff || at > file.length) throw new Error('The block is cut off.');
        blocks.push(uncompress(packed, MOST_GROWTH * packed.length));
      } catch {
        this.broken = true;
        break;
      }
      if ((this.#unpacked += blocks.at(-1)!.length) > LIMITS.bufferedBytes) {
        throw new ExtractError('too-large', `It unpacks to more than the limit of ${LIMITS.bufferedBytes >> 20} MiB.`);
      }
    }
    return concat(blocks);
  }
}
