// choose ─ read each file on disk once ─ hash ─ natives/ and text/ ─ index.csv, loadfile.dat ─ SHA256SUMS
import { messageOf } from '../../../document/errors.ts';
import { extensionOf, outermostPath } from '../../../document/file.ts';
import { headOf, parentsOf } from '../../../fields/mail/families.ts';
import { piecesOf } from '../../../fields/stored-files.ts';
import type { LazyText } from '../../../index/index.ts';
import { groupBy } from '../../../ingest/group-by.ts';
import { readChunks, ReadError, readWhole } from '../../../ingest/read-file.ts';
import type { Receiver, Unpacked } from '../../../ingest/unpack.ts';
import type { CommitView } from '../../commits/commit-view.ts';
import type { Binding } from '../../review/binding.ts';
import type { ProductionOptions, ProductionProgress, ProductionResult } from '../../types/production.ts';
import { describe } from './description.ts';
import { sha256Of } from '../../reports/sha256.ts';
import { HashedZip } from './hashed-zip.ts';
import { type Table, tablesFor } from './tables.ts';

/**
 * What has gone into a stream cannot be taken back, so a file's hash is checked first. Up to this size it waits in
 * memory meanwhile. A larger one is read to check it, and then hashed again as it is copied.
 */
const HELD_BYTES = 32 << 20;
const DIGITS = 6;
const CHANGED = 'It has changed since it was indexed. Scan its folder, and look at it again.';

export interface ProductionSources {
  view: CommitView;
  binding: Binding;
  open(path: string): Promise<File>;
  unpack(file: File, filePath: string, paths: string[], receive: Receiver): Promise<void>;
}

export interface ProductionOutput {
  write(bytes: Uint8Array): Promise<void>;
  /** It may reject, to cancel. */
  progress(progress: ProductionProgress): Promise<void>;
}

interface Item {
  doc: number;
  path: string;
  /** The file on disk that it is, or lies in. */
  filePath: string;
  number: string;
  size: number;
  modified: number;
  sha256: string;
  native?: string;
  text?: string;
  skipped?: string;
}

export function checkOptions({ prefix = 'DOC', first = 1, ...rest }: ProductionOptions = {}): ProductionOptions & {
  prefix: string;
  first: number;
} {
  if (typeof prefix !== 'string' || !/^(?:[\p{L}\p{N}_][\p{L}\p{N}_-]{0,39})?$/u.test(prefix)) {
    throw new TypeError('The prefix can have up to 40 letters, digits, - and _.');
  }
  if (!Number.isSafeInteger(first) || first < 0)
    throw new TypeError('The first number must be a whole number from 0 up.');
  return { prefix, first, ...rest };
}

async function* encoded(text: LazyText): AsyncGenerator<Uint8Array> {
  let carried = '';
  for await (const piece of piecesOf(text)) {
    const whole = carried + piece;
    carried = /[\ud800-\udbff]$/.test(whole.slice(-1)) ? whole.slice(-1) : '';
    yield new TextEncoder().encode(whole.slice(0, whole.length - carried.length));
  }
}

export class Production {
  readonly #sources: ProductionSources;
  readonly #output: ProductionOutput;
  readonly #zip: HashedZip;
  readonly #progress = { filesDone: 0, filesTotal: 0, bytesDone: 0, bytesTotal: 0 };

  constructor(sources: ProductionSources, output: ProductionOutput) {
    this.#sources = sources;
    this.#output = output;
    this.#zip = new HashedZip((bytes) => output.write(bytes));
  }

  async run(paths: readonly string[], given: ProductionOptions | undefined): Promise<ProductionResult> {
    const options = checkOptions(given);
    const items = await this.#itemsOf([...new Set(paths)], options);
    this.#progress.filesTotal = items.length;
    this.#progress.bytesTotal = items.reduce((sum, { size }) => sum + size, 0);
    for (const [filePath, own] of groupBy(items, ({ filePath }) => filePath)) await this.#copyFrom(filePath, own);
    const written = items.filter(({ native }) => native);
    for (const table of tablesFor(options)) await this.#zip.addChunks(table.name, this.#linesOf(table, written));
    await this.#zip.close();
    return {
      written: written.length,
      skipped: items.flatMap(({ path, skipped }) => (skipped ? [{ path, reason: skipped }] : [])),
    };
  }

  async #itemsOf(paths: string[], { prefix, first }: { prefix: string; first: number }): Promise<Item[]> {
    const { files } = this.#sources.binding;
    const { corpus } = files;
    const [hashes, depths, sizes, times] = await Promise.all([
      corpus.strings('sha256'),
      corpus.numbers('depth'),
      corpus.numbers('size'),
      corpus.numbers('modified'),
    ]);
    const digits = Math.max(DIGITS, String(first + paths.length - 1).length);
    return paths.map((path, n) => {
      const doc = files.docAt(path) ?? -1;
      const number = prefix + String(first + n).padStart(digits, '0');
      const known = {
        size: sizes[doc] ?? 0,
        modified: times[doc],
        sha256: hashes[doc],
        filePath: outermostPath(path, depths[doc] ?? 0),
      };
      const unhashed = known.sha256
        ? undefined
        : 'It could not be read when it was indexed, so it has no hash to prove it by.';
      return { doc, path, number, ...known, skipped: doc < 0 ? 'The library has no such file.' : unhashed };
    });
  }

  /** `items` are the file on disk, members of it, or both. */
  async #copyFrom(filePath: string, items: Item[]): Promise<void> {
    const left = new Map(items.map((item) => [item.path, item]));
    let failure: { error: unknown } | undefined;
    const receive = async (path: string, content: Unpacked | string): Promise<void> => {
      const item = left.get(path) as Item;
      left.delete(path);
      try {
        if (!failure) await this.#take(item, content);
      } catch (error) {
        // The zip's own failure, or a cancel, is no fault of a member.
        failure = { error };
      }
      if (failure) throw failure.error;
    };
    try {
      for (const { path, skipped } of items) if (skipped) await receive(path, skipped);
      if (left.size === 0) return;
      const file = await this.#sources.open(filePath);
      if (left.has(filePath)) await receive(filePath, file);
      if (left.size > 0) await this.#sources.unpack(file, filePath, [...left.keys()], receive);
    } catch (error) {
      for (const path of left.keys()) await receive(path, messageOf(error));
    }
    if (failure) throw failure.error;
  }

  async #take(item: Item, content: Unpacked | string): Promise<void> {
    const { bytesDone } = this.#progress;
    item.skipped = typeof content === 'string' ? content : await this.#copy(item, content);
    const text = item.skipped
      ? undefined
      : (await this.#sources.binding.files.corpus.storedAt(item.doc)).text('content');
    if (text?.length) await this.#zip.addChunks((item.text = `text/${item.number}.txt`), encoded(text));
    Object.assign(this.#progress, { filesDone: this.#progress.filesDone + 1, bytesDone: bytesDone + item.size });
    await this.#output.progress({ ...this.#progress });
  }

  /** Gives the reason if it is skipped. */
  async #copy(item: Item, content: Unpacked): Promise<string | undefined> {
    const { path, size, modified, sha256 } = item;
    if ((content instanceof Blob ? content.size : content.length) !== size) return CHANGED;
    const extension = /^[a-z\d]{1,10}$/.exec(extensionOf(path))?.[0];
    const native = `natives/${item.number}${extension ? `.${extension}` : ''}`;
    try {
      if (content instanceof Blob && size <= HELD_BYTES) content = await readWhole(content);
      if ((await sha256Of(content instanceof Blob ? this.#counted(content) : [content])) !== sha256) return CHANGED;
    } catch (error) {
      if (error instanceof ReadError) return error.message;
      throw error;
    }
    if (!(content instanceof Blob)) await this.#zip.addBytes(native, content, sha256, modified);
    else if ((await this.#zip.addChunks(native, this.#counted(content), { size, modified })) !== sha256) {
      throw new Error(`${path} changed while it was being copied, so the set cannot be finished. Produce it again.`);
    }
    item.native = native;
    return undefined;
  }

  /** Each of a large file's two reads counts half. */
  async *#counted(blob: Blob): AsyncGenerator<Uint8Array> {
    for await (const chunk of readChunks(blob)) {
      yield chunk;
      this.#progress.bytesDone += chunk.length / 2;
      await this.#output.progress({ ...this.#progress });
    }
  }

  async *#linesOf(table: Table, items: Item[]): AsyncGenerator<Uint8Array> {
    const { view, binding } = this.#sources;
    const parents = await parentsOf(binding.files.corpus);
    const numbers = new Map(items.map(({ doc, number }) => [doc, number]));
    const families = groupBy(items, ({ doc }) => headOf(doc, parents));
    const isMailWithheld = (doc: number): boolean => parents[doc] >= 0 && !numbers.has(headOf(doc, parents));
    const encoder = new TextEncoder();
    yield encoder.encode(table.head);
    for (const { doc, number, native = '', text = '' } of items) {
      const kin = families.get(headOf(doc, parents)) as Item[];
      const dossier = binding.byDoc.get(doc);
      const described = await describe(doc, view.searcher);
      const line = table.line({
        ...described,
        // The path of a withheld mail's attachment may hold that mail's subject.
        path: isMailWithheld(doc) ? '' : described.path,
        ...{ number, native, text, parent: numbers.get(parents[doc]) ?? '' },
        family: [kin[0].number, kin[kin.length - 1].number],
        tags: dossier ? binding.state.namesOf(dossier).join('; ') : '',
        notes: dossier?.notes.map((note) => note.text).join('\n') ?? '',
      });
      yield encoder.encode(line);
      await this.#output.progress({ ...this.#progress });
    }
  }
}
