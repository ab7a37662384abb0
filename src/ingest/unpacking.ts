import { MEMBER_SEPARATOR } from '../document/file.ts';
import { LIMITS } from '../extract/limits.ts';
import { ExtractError, type Format, type Member } from '../extract/types.ts';
import type { Content } from './teed-source.ts';

const tooLarge = (what: string): ExtractError =>
  new ExtractError('too-large', `${what} Unpack it yourself to search all of it.`);

/** Holds one file on disk, with all that is nested in it, to the limits of unpacking. */
export class UnpackBudget {
  readonly #packedBytes: () => number;
  #bytes = 0;
  #members = 0;
  #exceeded: ExtractError | undefined;

  constructor(packedBytes: () => number) {
    this.#packedBytes = packedBytes;
  }

  /** Once past a limit, it stops every container around the member too. */
  check(): void {
    if (this.#exceeded) throw this.#exceeded;
  }

  /** Counts a member at this depth, and gives its content with the bytes counted as they come. */
  admit({ name, size, content }: Member, depth: number): Content {
    if (depth > LIMITS.nesting)
      throw tooLarge(`It holds containers nested deeper than the limit of ${LIMITS.nesting}.`);
    if (++this.#members > LIMITS.members) {
      this.#exceeded ??= tooLarge(`It has more members than the limit of ${LIMITS.members.toLocaleString('en')}.`);
    }
    if (content instanceof Uint8Array) this.#count(content.length);
    this.check();
    const baseName = name.slice(name.lastIndexOf('/') + 1);
    if (content instanceof Uint8Array) return { name: baseName, size: content.length, bytes: content };
    return { name: baseName, size, bytes: this.#counted(content) };
  }

  async *#counted(content: AsyncIterable<Uint8Array> | ExtractError): AsyncGenerator<Uint8Array> {
    if (content instanceof ExtractError) throw content;
    for await (const chunk of content) {
      this.#count(chunk.length);
      this.check();
      yield chunk;
    }
  }

  #count(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes > LIMITS.unpackedBytes) {
      this.#exceeded ??= tooLarge(`It unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 30} GiB.`);
    } else if (this.#bytes > LIMITS.unpackedFreely && this.#bytes > this.#packedBytes() * LIMITS.unpackedRatio) {
      this.#exceeded ??= tooLarge(`It unpacks to more than the limit of ${LIMITS.unpackedRatio} times its size.`);
    }
  }
}

/** For the members of `a.gz` where a folder `a.gz!` has the same paths. Nothing on a disk is called `.`. */
export const SHADOWED_SEPARATOR = `${MEMBER_SEPARATOR}./`;

/** Gives the members of one container their paths, which are the same at every reading. */
export class MemberPaths {
  readonly #prefix: string;
  readonly #uses = new Map<string, number>();

  constructor(container: string, shadowed = false) {
    this.#prefix = container + (shadowed ? SHADOWED_SEPARATOR : MEMBER_SEPARATOR);
  }

  next(given: string): string {
    const parts = given.split(/[/\\]/).filter((part) => part !== '' && part !== '.' && part !== '..');
    // Only the separator between container and member may look like one.
    const name = parts.join('/').replaceAll(MEMBER_SEPARATOR, '!_/').toWellFormed() || 'unnamed';
    let unique = name;
    while (this.#uses.has(unique)) {
      const use = (this.#uses.get(name) as number) + 1;
      this.#uses.set(name, use);
      unique = name.replace(/(\.[^./]*)?$/, (extension) => ` (${use})${extension}`);
    }
    this.#uses.set(unique, 1);
    return this.#prefix + unique;
  }
}

/** A mailbox or archive is a heap of separate things, where a message and its attachments belong together. */
export const keepsMembers = ({ id, type }: Pick<Format, 'id' | 'type'>): boolean =>
  type === 'archive' || id === 'mbox' || id === 'pst';
