import { NO_BYTES } from '../bytes.ts';
import { MapiItem, TYPE } from '../mail/mapi/item.ts';
import { fileTime, slice, u32 } from './bytes.ts';
import type { Storage } from './compound-file.ts';

// [MS-OXMSG]: a message, recipient or attachment is a storage. Each long value is a stream named after the
// property's number and type. Short ones are in one stream: | header | type, number, flags, 8 bytes | …

export const PROPERTIES_STREAM = '__properties_version1.0';
export const HEADER_BYTES = { message: 32, attachedMessage: 24, child: 8 };

const tagOf = (id: number, type: number): number => id * 0x10000 + type;
export const streamName = (id: number, type: number): string =>
  `__substg1.0_${tagOf(id, type).toString(16).padStart(8, '0')}`;

export class MapiObject extends MapiItem {
  readonly #storage: Storage;
  readonly #short = new Map<number, Uint8Array>();

  private constructor(storage: Storage, values: Uint8Array) {
    super();
    this.#storage = storage;
    for (let at = 0; at + 16 <= values.length; at += 16) this.#short.set(u32(values, at), slice(values, at + 8, 8));
  }

  static async open(storage: Storage, headerBytes: number): Promise<MapiObject> {
    const stream = (await storage.stream(PROPERTIES_STREAM)) ?? NO_BYTES;
    // Some tools save an attached message with the shorter header that it had inside its parent.
    const isShorter = headerBytes === HEADER_BYTES.message && stream.length % 16 === 8;
    return new MapiObject(storage, stream.subarray(isShorter ? HEADER_BYTES.attachedMessage : headerBytes));
  }

  integer(id: number): number | undefined {
    const value = this.#short.get(tagOf(id, TYPE.integer));
    return value && u32(value, 0);
  }

  async time(id: number): Promise<number | undefined> {
    const value = this.#short.get(tagOf(id, TYPE.time));
    return value && fileTime(value, 0);
  }

  bytes(id: number, type: number): Promise<Uint8Array | undefined> {
    return this.#storage.stream(streamName(id, type));
  }

  object(id: number): Storage | undefined {
    return this.#storage.storage(streamName(id, TYPE.object));
  }

  has(id: number, type: number): boolean {
    return this.#storage.names.includes(streamName(id, type));
  }

  recipients(): AsyncGenerator<MapiObject> {
    return this.children('__recip_version1.0_');
  }

  /** Its recipients or attachments, in order. */
  async *children(prefix: string): AsyncGenerator<MapiObject> {
    for (const name of this.#storage.names) {
      const storage = name.startsWith(prefix) && this.#storage.storage(name);
      if (!storage) continue;
      const child = await MapiObject.open(storage, HEADER_BYTES.child);
      child.codePage = this.codePage;
      yield child;
    }
  }
}
