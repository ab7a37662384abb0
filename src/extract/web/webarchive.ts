// Safari saves a page as a binary property list: | bplist00 | objects | their offsets | trailer of 32 bytes |
import type { Metadata } from '../../document/file.ts';
import { hasAt, NO_BYTES } from '../bytes.ts';
import { memorySource } from '../memory-source.ts';
import { latin1, slice } from '../office/bytes.ts';
import { decodeBytes } from '../text/decode.ts';
import { ExtractError, type ExtractContext, type Part, type Source } from '../types.ts';
import { extractHtml } from './html.ts';

const TRAILER_BYTES = 32;
const KIND = { data: 4, ascii: 5, array: 10, dictionary: 13 };
const MOST_ITEMS = 10_000;

/** Objects are known by their numbers. One that is missing, or of another kind than is asked for, is empty. */
class PropertyList {
  readonly top: number;
  readonly #file: Uint8Array;
  readonly #trailer: number;

  constructor(file: Uint8Array) {
    this.#file = file;
    this.#trailer = Math.max(0, file.length - TRAILER_BYTES);
    this.top = this.#integer(this.#trailer + 16, 8);
  }

  data(id: number | undefined, kind = KIND.data): Uint8Array {
    const [at, count] = this.#find(id, kind);
    return count ? slice(this.#file, at, count) : NO_BYTES;
  }

  string(id: number | undefined): string {
    return latin1(this.data(id, KIND.ascii).subarray(0, 2000));
  }

  array(id: number | undefined): number[] {
    return this.#references(...this.#find(id, KIND.array));
  }

  dictionary(id: number | undefined): Map<string, number> {
    const [at, count] = this.#find(id, KIND.dictionary);
    const references = count <= 32 ? this.#references(at, 2 * count) : [];
    return new Map(references.slice(0, count).map((key, n) => [this.string(key), references[count + n]]));
  }

  #references(at: number, count: number): number[] {
    const size = this.#file[this.#trailer + 7];
    return Array.from({ length: Math.min(count, MOST_ITEMS) }, (_, n) => this.#integer(at + n * size, size));
  }

  /** An object starts with its kind and count in one byte. A count of 15 says that the true one follows. */
  #find(id: number | undefined, kind: number): [at: number, count: number] {
    if (id === undefined) return [0, 0];
    const file = this.#file;
    const size = file[this.#trailer + 6];
    const at = this.#integer(this.#integer(this.#trailer + 24, 8) + id * size, size);
    if (file[at] >> 4 !== kind) return [0, 0];
    if ((file[at] & 15) < 15) return [at + 1, file[at] & 15];
    const length = 1 << (file[at + 1] & 3);
    return [at + 2 + length, this.#integer(at + 2, length)];
  }

  #integer(at: number, length: number): number {
    return slice(this.#file, at, Math.min(length, 8)).reduce((sum, byte) => sum * 256 + byte, 0);
  }
}

/** The page and its frames, without its pictures, styles and scripts. */
export async function* extractWebArchive(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const list = new PropertyList(await source.bytes());
  if (!hasAt(source.head, 0, 'bplist00') || !list.dictionary(list.top).has('WebMainResource')) {
    throw new ExtractError('damaged', 'Its list of contents is cut off or broken. Look for another copy.');
  }
  const frames = new Set([list.top]);
  const seen = new Set<number | undefined>();
  let meta: Metadata | undefined;
  // The set grows while it is walked.
  for (const frame of frames) {
    const archive = list.dictionary(frame);
    for (const inner of list.array(archive.get('WebSubframeArchives'))) frames.add(inner);
    const resource = list.dictionary(archive.get('WebMainResource'));
    const id = resource.get('WebResourceData');
    const content = list.data(id);
    if (seen.has(id) || !content.length) continue;
    seen.add(id);
    const type = list.string(resource.get('WebResourceMIMEType'));
    const charset = list.string(resource.get('WebResourceTextEncodingName')) || undefined;
    if (/html|xml/.test(type)) {
      for await (const part of extractHtml(memorySource(source.name, content), { ...context, charset })) {
        if (typeof part === 'object' && 'meta' in part) meta ??= part.meta;
        else yield part;
      }
    } else if (type.startsWith('text/')) yield `${await decodeBytes(content, charset)}\n`;
    else if (frame === list.top) return yield { member: { name: `page.${type.replace(/.*\W/, '')}`, content } };
  }
  const address = list.string(list.dictionary(list.dictionary(list.top).get('WebMainResource')).get('WebResourceURL'));
  yield { meta: { ...meta, properties: { ...meta?.properties, ...(address && { Address: address }) } } };
}
