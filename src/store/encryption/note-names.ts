// A note's key may show a path or a hash, so it is stored under a name:
//
//   <key's id>_<MAC of the key's kind, which is the part up to its first slash>/<box of the key>
//
// The box's nonce is the key's MAC, as in SIV. So a key always has the same name, and two keys have two nonces.
import { decrypt, encrypt, fromBase64, macOf, NONCE_BYTES, toBase64 } from './cipher.ts';
import type { Keys } from './keys.ts';
import { prefixOf } from './namespace.ts';

const KIND_BYTES = 6;
const PLACE = 'name';
/** Some kinds are listed for every search. */
const MOST_REMEMBERED = 20_000;

const kindOf = (key: string): string => key.slice(0, key.indexOf('/') + 1);

export class NoteNames {
  readonly #keys: Keys;
  readonly #kinds = new Map<string, string>();
  readonly #known = new Map<string, string>();

  constructor(keys: Keys) {
    this.#keys = keys;
  }

  async nameOf(key: string): Promise<string> {
    // As JSON, since half of a surrogate pair in a path has no UTF-8.
    const json = JSON.stringify(key);
    const [start, mac] = await Promise.all([this.#startOf(kindOf(key)), macOf(this.#keys.nameNonces, json)]);
    const box = await encrypt(this.#keys.names, PLACE, new TextEncoder().encode(json), mac.subarray(0, NONCE_BYTES));
    return start + toBase64(box);
  }

  /** What the names of all keys with this prefix begin with, and those of some others. */
  async startFor(prefix: string): Promise<string> {
    return kindOf(prefix) ? this.#startOf(kindOf(prefix)) : prefixOf(this.#keys.id);
  }

  /** Undefined if the name was altered. */
  async keyOf(name: string): Promise<string | undefined> {
    if (this.#known.has(name)) return this.#known.get(name);
    const json = await decrypt(this.#keys.names, PLACE, this.#boxIn(name));
    if (!json) return undefined;
    const key = JSON.parse(new TextDecoder().decode(json)) as string;
    if (this.#known.size < MOST_REMEMBERED) this.#known.set(name, key);
    return key;
  }

  #boxIn(name: string): Uint8Array | undefined {
    try {
      return fromBase64(name.slice(prefixOf(this.#keys.id).length + (KIND_BYTES * 4) / 3 + 1));
    } catch {
      return undefined;
    }
  }

  async #startOf(kind: string): Promise<string> {
    let start = this.#kinds.get(kind);
    if (start === undefined) {
      const mac = await macOf(this.#keys.nameNonces, `kind ${kind}`);
      this.#kinds.set(kind, (start = `${prefixOf(this.#keys.id)}${toBase64(mac.subarray(0, KIND_BYTES))}/`));
    }
    return start;
  }
}
