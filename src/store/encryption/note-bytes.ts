// note: | JSON | line feed | the bytes of each array, which the JSON has as {"\0bytes": [start, end]} |
import { concat } from '../bytes.ts';

const BYTES = '\0bytes';
const LINE_FEED = 10;

const isJson = (value: unknown): boolean =>
  typeof value === 'object'
    ? value === null || Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]'
    : typeof value !== 'function';

/** Throws for a value that would come back as something else. */
export function packNote(note: unknown): Uint8Array {
  const arrays: Uint8Array[] = [];
  let length = 0;
  const json = JSON.stringify({ note }, function (this: Record<string, unknown>, key) {
    // As it was before its `toJSON`.
    const value = this[key];
    if (isJson(value)) return value;
    if (!(value instanceof Uint8Array)) throw new TypeError('A note can hold only JSON values and byte arrays.');
    arrays.push(value);
    return { [BYTES]: [length, (length += value.length)] };
  });
  return concat([new TextEncoder().encode(`${json}\n`), ...arrays]);
}

export function unpackNote<T>(bytes: Uint8Array): T {
  const end = bytes.indexOf(LINE_FEED);
  const arrays = bytes.subarray(end + 1);
  const revive = (_: string, value: { [BYTES]?: [number, number] } | null): unknown =>
    value?.[BYTES] ? arrays.slice(...value[BYTES]) : value;
  return (JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)), revive) as { note: T }).note;
}
