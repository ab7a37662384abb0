import { CodedError } from '../../document/errors.ts';
import { outermostPath } from '../../document/file.ts';
import { copies } from '../../fields/copies.ts';
import { headOf, parentsOf } from '../../fields/mail/families.ts';
import { oncePer } from '../../search/caches.ts';
import type { Corpus } from '../../search/corpus.ts';
import type { Whereabouts } from './state.ts';

/** The members of a mailbox are called by their numbers, which say nothing once it has been compacted. */
const MESSAGE_MEMBER = /\.(?:eml|emlx|msg)(?=!\/|$)/i;

const MOST_BESIDE = 8;

/** The path of the outermost message that lies in a container, and is the file or lies around it. */
export function messageIn({ path, depth = 0 }: Pick<Whereabouts, 'path' | 'depth'>): string | undefined {
  const start = outermostPath(path, depth).length;
  const found = MESSAGE_MEMBER.exec(path.slice(start));
  return found ? path.slice(0, start + found.index + found[0].length) : undefined;
}

/** A file's path, or its mailbox's where the path has a number in it. */
const placeOf = (file: Pick<Whereabouts, 'path' | 'depth'>): string =>
  messageIn(file) ? outermostPath(file.path, file.depth ?? 0) : file.path;

interface Copies {
  lastRead: number;
  /** The first few. */
  docs: number[];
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
  readonly #parents: Int32Array;
  #copies: Map<string, Copies> | undefined;
  #digests: Map<string, string> | undefined;

  static readonly of = oncePer(async (corpus: Corpus): Promise<FileTable> => {
    const [paths, hashes, contents, readAt, depths, parents] = await Promise.all([
      corpus.strings('path'),
      corpus.strings('sha256'),
      corpus.strings('digest of copies', (segment) => copies.digests(segment)),
      corpus.numbers('readAt'),
      corpus.numbers('depth'),
      parentsOf(corpus),
    ]);
    return new FileTable(
      corpus,
      paths,
      hashes.map((hash, doc) => contents[doc] && hash),
      contents,
      readAt,
      depths,
      parents,
    );
  });

  private constructor(
    corpus: Corpus,
    paths: readonly string[],
    hashes: readonly string[],
    contents: readonly string[],
    readAt: Float64Array,
    depths: Float64Array,
    parents: Int32Array,
  ) {
    this.#parents = parents;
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

  /** The outermost message around the file. */
  messageAround(doc: number): number | undefined {
    return this.#parents[doc] < 0 ? undefined : headOf(doc, this.#parents);
  }

  within(doc: number): string | undefined {
    const message = this.messageAround(doc);
    return message === undefined ? undefined : this.contents[message];
  }

  /** The digest that the message with these bytes has today. */
  digestOf(sha256: string): string | undefined {
    if (!this.#digests) {
      const messages = this.corpus.live.filter((doc) => this.contents[doc] !== this.hashes[doc]);
      this.#digests = new Map(Array.from(messages, (doc) => [this.hashes[doc], this.contents[doc]]));
    }
    return this.#digests.get(sha256);
  }

  placeOf(doc: number): string {
    return placeOf({ path: this.paths[doc], depth: this.depths[doc] });
  }

  whereabouts(doc: number): Whereabouts {
    const [sha256, content] = [this.hashes[doc], this.contents[doc]];
    const around = this.messageAround(doc);
    const { lastRead, docs } = this.#copiesOf(doc);
    const beside =
      docs.length > 1 ? docs.map((one) => this.placeOf(one)).filter((one) => one !== this.placeOf(doc)) : [];
    return {
      path: this.paths[doc],
      depth: this.depths[doc] || undefined,
      sha256,
      message: content === sha256 ? undefined : content,
      within: this.within(doc),
      withinHash: around === undefined ? undefined : this.hashes[around],
      beside: sha256 && beside.length > 0 ? beside : undefined,
      since: lastRead,
      copied: undefined,
    };
  }

  /** Itself among them. An attachment's are those in the copies of its message. */
  #copiesOf(doc: number): Copies {
    const keyOf = (one: number): string => this.contents[one] + (this.within(one) ?? '');
    if (!this.#copies) {
      this.#copies = new Map();
      for (const one of this.corpus.live) {
        const key = keyOf(one);
        const known = this.#copies.get(key) ?? { lastRead: 0, docs: [] };
        if (known.docs.length === 0) this.#copies.set(key, known);
        if (known.docs.length <= MOST_BESIDE) known.docs.push(one);
        if (this.readAt[one] > known.lastRead) known.lastRead = this.readAt[one];
      }
    }
    return this.#copies.get(keyOf(doc)) as Copies;
  }
}
