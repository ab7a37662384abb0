import { CodedError } from '../../document/errors.ts';
import { outermostPath } from '../../document/file.ts';
import { copies } from '../../fields/copies.ts';
import { oncePer } from '../../search/caches.ts';
import type { Corpus } from '../../search/corpus.ts';
import type { Whereabouts } from './state.ts';

/** The members of a mailbox are called by their numbers, which say nothing once it has been compacted. */
const MESSAGE_MEMBER = /\.(?:eml|emlx|msg)(?=!\/|$)/i;

/** The path of the outermost message that lies in a container, and is the file or lies around it. */
export function messageIn({ path, depth = 0 }: Pick<Whereabouts, 'path' | 'depth'>): string | undefined {
  const start = outermostPath(path, depth).length;
  const found = MESSAGE_MEMBER.exec(path.slice(start));
  return found ? path.slice(0, start + found.index + found[0].length) : undefined;
}

/** The live files of one commit, by all that a dossier may know them by. */
export class FileTable {
  readonly corpus: Corpus;
  readonly paths: readonly string[];
  /** These two are '' for a file that is empty or could not be read. */
  readonly hashes: readonly string[];
  readonly contents: readonly string[];
  readonly readAt: Float64Array;
  readonly depths: Float64Array;
  readonly #byPath = new Map<string, number>();
  #lastRead: Map<string, number> | undefined;

  static readonly of = oncePer(async (corpus: Corpus): Promise<FileTable> => {
    const [paths, hashes, contents, readAt, depths] = await Promise.all([
      corpus.strings('path'),
      corpus.strings('sha256'),
      corpus.strings('digest of copies', (segment) => copies.digests(segment)),
      corpus.numbers('readAt'),
      corpus.numbers('depth'),
    ]);
    return new FileTable(
      corpus,
      paths,
      hashes.map((hash, doc) => contents[doc] && hash),
      contents,
      readAt,
      depths,
    );
  });

  private constructor(
    corpus: Corpus,
    paths: readonly string[],
    hashes: readonly string[],
    contents: readonly string[],
    readAt: Float64Array,
    depths: Float64Array,
  ) {
    this.corpus = corpus;
    this.paths = paths;
    this.hashes = hashes;
    this.contents = contents;
    this.readAt = readAt;
    this.depths = depths;
    for (const doc of corpus.live) this.#byPath.set(paths[doc], doc);
  }

  docAt(path: string): number | undefined {
    return this.#byPath.get(path);
  }

  /** Like `docAt`, but for a path that the user gave. */
  known(path: string): number {
    const doc = this.docAt(path);
    if (doc === undefined) throw new CodedError('unknown-file', `The library has no file at “${path}”.`);
    return doc;
  }

  /** The outermost message that lies in a container, and around the file. */
  messageAround(doc: number): number | undefined {
    const path = messageIn({ path: this.paths[doc], depth: this.depths[doc] });
    return path === undefined || path === this.paths[doc] ? undefined : this.docAt(path);
  }

  within(doc: number): string | undefined {
    const message = this.messageAround(doc);
    return message === undefined ? undefined : this.contents[message];
  }

  /** When the file or any copy of it was last read. */
  lastRead(doc: number): number {
    if (!this.#lastRead) {
      this.#lastRead = new Map();
      for (const one of this.corpus.live) {
        const content = this.contents[one];
        if (this.readAt[one] > (this.#lastRead.get(content) ?? 0)) this.#lastRead.set(content, this.readAt[one]);
      }
    }
    return this.#lastRead.get(this.contents[doc]) ?? 0;
  }

  whereabouts(doc: number): Whereabouts {
    const [sha256, content] = [this.hashes[doc], this.contents[doc]];
    const message = content === sha256 ? undefined : content;
    return {
      path: this.paths[doc],
      depth: this.depths[doc] || undefined,
      sha256,
      message,
      within: this.within(doc),
      since: this.lastRead(doc),
      copied: undefined,
    };
  }
}
