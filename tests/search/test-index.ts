// An index in memory with the app's fields, for tests and benchmarks that need no browser.
import { createHash } from 'node:crypto';
import { detectLanguage } from '../../src/analysis/index.ts';
import type { FileType, Metadata, Status } from '../../src/document/file.ts';
import { type Place, Places } from '../../src/document/places.ts';
import { IndexWriter, openIndex } from '../../src/index/index.ts';
import { fileDocument } from '../../src/fields/file-document.ts';
import { Searcher } from '../../src/fields/searcher.ts';
import { FILE_SCHEMA } from '../../src/fields/index.ts';
import type { Address, SearchOptions } from '../../src/search/index.ts';
import { MemoryStore } from '../../src/store/index.ts';

export interface TestFile extends Metadata {
  text: string;
  size?: number;
  modified?: number;
  type?: FileType;
  status?: Status;
  format?: string;
  /** Default: the detected one. */
  language?: string;
  places?: Array<[offset: number, place: Place]>;
}

/** By path below the picked folder, which is called `root`. */
export type TestFiles = Record<string, string | TestFile>;

export const digestOf = (text: string, algorithm = 'sha256') => createHash(algorithm).update(text).digest('hex');
export const inRoot = (path: string) => path.slice('root/'.length);

export class TestIndex {
  readonly store = new MemoryStore();
  readonly writer = new IndexWriter(this.store, { versions: FILE_SCHEMA.versions });
  readonly #analysis = FILE_SCHEMA.documents.createAnalysis();
  readonly #addresses = new Map<string, Address>();
  searcher: Searcher;

  /** Each batch of files becomes a segment. */
  static async of(...batches: TestFiles[]): Promise<TestIndex> {
    const index = new TestIndex();
    for (const files of batches) await index.commit(files);
    return index;
  }

  /** Adds or replaces `files`, and deletes the paths in `removed`. */
  async commit(files: TestFiles, removed: string[] = []): Promise<void> {
    for (const path of [...Object.keys(files), ...removed]) this.writer.delete('md5', digestOf(path, 'md5'));
    for (const [path, file] of Object.entries(files)) {
      await this.writer.add(this.#document(path, typeof file === 'string' ? { text: file } : file));
    }
    await this.writer.commit();
    await this.reopen();
  }

  async reopen(): Promise<void> {
    const reader = await openIndex(this.store);
    this.searcher = new Searcher(reader);
    for (const segment of reader.segments) {
      for (const [doc, path] of (await segment.strings('path')).entries()) {
        if (!segment.deleted?.[doc]) this.#addresses.set(inRoot(path), { segment, doc });
      }
    }
  }

  at(path: string): Address {
    return this.#addresses.get(path);
  }

  /** The paths of all hits, in the order of the search. */
  async ranked(query: string, options?: SearchOptions): Promise<string[]> {
    const { hits } = await this.searcher.search(query, { limit: 10_000, collapse: false, snippets: false, ...options });
    return hits.map(({ path }) => inRoot(path));
  }

  async find(query: string, options?: SearchOptions): Promise<string[]> {
    return (await this.ranked(query, options)).sort();
  }

  /** The marked pieces of the snippets of every hit. */
  async marked(query: string, options?: SearchOptions): Promise<string[]> {
    const { hits } = await this.searcher.search(query, options);
    return hits.flatMap((hit) => hit.snippets).flatMap(({ text, marks }) => marks.map((mark) => text.slice(...mark)));
  }

  #document(path: string, file: TestFile) {
    const { text, size = Buffer.byteLength(text), modified = 0, type = 'text', status = 'ok' } = file;
    const language = file.language ?? detectLanguage(text.slice(0, 2000));
    const places = new Places();
    for (const [offset, place] of file.places ?? []) places.add(offset, place);
    // The MD5 is of the path, which gives each file a term to be deleted by.
    const hashes = { sha256: digestOf(text), md5: digestOf(path, 'md5') };
    const { title, author, date } = file;
    const depth = path.split('!/').length - 1;
    return fileDocument(
      {
        path: `root/${path}`,
        depth,
        modified,
        readAt: 0,
        type,
        format: file.format ?? 'text',
        version: 1,
        language,
        ocr: '',
      },
      text,
      () => ({ size, hashes, status, metadata: { title, author, date }, places: String(places) }),
      this.#analysis,
    );
  }
}
