import { utf16, u16, u32 } from '../../office/bytes.ts';
import { decodeBytes } from '../../text/decode.ts';

export const TYPE = { integer: 0x03, object: 0x0d, narrow: 0x1e, wide: 0x1f, time: 0x40, binary: 0x102 };
const FIRST_NAMED_ID = 0x8000;

/** One of Outlook's messages, recipients or attachments: numbered properties, which msg and PST files store differently. */
export abstract class MapiItem {
  /** Of its 8-bit strings, which are guessed at if this is not set. */
  codePage: number | undefined;

  abstract integer(id: number): number | undefined;
  abstract has(id: number, type: number): boolean;
  abstract time(id: number): Promise<number | undefined>;
  abstract bytes(id: number, type: number): Promise<Uint8Array | undefined>;
  abstract recipients(): AsyncIterable<MapiItem>;

  binary(id: number): Promise<Uint8Array | undefined> {
    return this.bytes(id, TYPE.binary);
  }

  /** The first of these that is not empty; else empty. */
  async text(...ids: number[]): Promise<string> {
    for (const id of ids) {
      const type = this.has(id, TYPE.wide) ? TYPE.wide : TYPE.narrow;
      const bytes = this.has(id, type) ? await this.bytes(id, type) : undefined;
      if (!bytes) continue;
      const charset = this.codePage ? `cp${this.codePage}` : undefined;
      // In a PST a subject may start with 1 and the length of its "Re: ".
      const start = id === 0x37 && bytes[0] === 1 ? (type === TYPE.wide ? 4 : 2) : 0;
      const rest = bytes.subarray(start);
      const text = (type === TYPE.wide ? utf16(rest) : await decodeBytes(rest, charset)).replaceAll('\0', '').trim();
      if (text) return text;
    }
    return '';
  }
}

/** The numbers that one file gives to a property that has a name of its own. */
export type PropertyNames = (name: number) => number[];

/** `entries`: | name 4 | kind 2 | index 2 | … */
export function propertyNames(entries: Uint8Array | undefined): PropertyNames {
  const ids = new Map<number, number[]>();
  for (let at = 0; entries && at + 8 <= entries.length; at += 8) {
    const name = u32(entries, at);
    if (!(entries[at + 4] & 1))
      ids.set(name, [...(ids.get(name) ?? []).slice(0, 8), FIRST_NAMED_ID + u16(entries, at + 6)]);
  }
  return (name) => ids.get(name) ?? [];
}
