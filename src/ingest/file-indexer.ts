import type { ContentAnalysis } from '../analysis/index.ts';
import { DeferredFieldError } from '../document/index.ts';
import { ExtractError } from '../extract/types.ts';
import { FILE_SCHEMA } from '../fields/index.ts';
import type { SegmentWriter } from '../index/index.ts';
import { DamagedIndexError, type LibraryStore, spillInto } from '../store/index.ts';
import { type Pipeline, readEntry, UNKNOWN_FORMAT } from './entry-reader.ts';
import { problemOf } from './extraction.ts';
import { FileRead } from './file-read.ts';
import type { IngestSettings, Job, JobResult } from './job.ts';
import { ReadError } from './read-file.ts';
import { languagesKey, ocrContext } from './recognised-pages.ts';
import { fileDocument } from '../fields/file-document.ts';
import type { TeedSource } from './teed-source.ts';
import { TwinCopier } from './twins.ts';
import { UnpackBudget } from './unpacking.ts';

/** Up to this size a file that may be known already is held in memory until its hash tells. */
const MOST_HELD_BYTES = 64 << 20;

export interface Observer {
  /** A parser that might hang is about to start. */
  parsing(): void;
  progress(): void;
  /** Awaited between pages. */
  pageRecognised(): unknown;
  /** Awaited between the chunks of a large file. */
  chunkRead(): unknown;
}

const UNOBSERVED: Observer = { parsing() {}, progress() {}, pageRecognised() {}, chunkRead() {} };

/** Turns files on disk into documents, one file at a time: all of a file's documents, or none. */
export class FileIndexer {
  readonly #store: LibraryStore;
  readonly #writer: SegmentWriter;
  readonly #settings: IngestSettings;
  readonly #observer: Observer;
  readonly #analysis: ContentAnalysis;
  readonly #twins: TwinCopier;
  #added = 0;

  constructor(store: LibraryStore, writer: SegmentWriter, settings: IngestSettings, observer = UNOBSERVED) {
    this.#store = store;
    this.#writer = writer;
    this.#settings = settings;
    this.#observer = observer;
    this.#analysis = FILE_SCHEMA.documents.createAnalysis({ spill: spillInto(store) });
    this.#twins = new TwinCopier(store);
  }

  /** Starts to read a small file, so that many can be in flight while one is indexed. */
  prepare(job: Job): FileRead | undefined {
    return (job.file ?? job.bundled) && new FileRead(job, this.#settings.algorithms, () => this.#observer.chunkRead());
  }

  /** Rejects only for what is no fault of the file, such as full storage. */
  async index(job: Job, read = this.prepare(job)): Promise<JobResult> {
    const { path } = job;
    this.#added = 0;
    if (!read) {
      await this.#addWithoutBytes(job);
      return { path, bytesRead: 0, written: true };
    }
    try {
      const sha256 = await this.#read(read);
      return { path, bytesRead: read.bytesRead, written: this.#added > 0, sha256 };
    } catch (error) {
      this.#takeBack();
      const cause = error instanceof DeferredFieldError ? error.cause : error;
      const { message } = cause instanceof ReadError ? cause : problemOf(cause);
      return { path, bytesRead: read.bytesRead, written: false, readFailure: message };
    } finally {
      this.#analysis.close();
    }
  }

  async #read(read: FileRead): Promise<string | undefined> {
    const { job } = read;
    let source = await read.source();
    try {
      const pipeline = this.#pipeline(read);
      const held = job.size <= MOST_HELD_BYTES;
      if (job.unchangedIf ?? job.twins?.some(({ likely }) => held || likely)) {
        if (held) await source.bytes();
        const { sha256 } = await source.finish();
        if (sha256 === job.unchangedIf || (await this.#copyTwin(job, sha256, pipeline))) return sha256;
        if (!held) source = await read.reopen();
      }
      const verdict = job.verdict && new ExtractError(job.verdict.status, job.verdict.reason);
      await readEntry({ path: job.path, depth: 0, modified: job.modified, verdict }, source, pipeline);
      const { sha256 } = await source.finish();
      if (job.onlyIf && job.onlyIf !== sha256) this.#takeBack();
      return sha256;
    } finally {
      await source.close();
    }
  }

  async #copyTwin(job: Job, sha256: string | undefined, pipeline: Pipeline): Promise<boolean> {
    const twin = job.twins?.find((one) => one.sha256 === sha256);
    try {
      return twin !== undefined && (await this.#twins.copy(twin.path, twin.sha256, job, pipeline));
    } catch (error) {
      if (!(error instanceof DamagedIndexError)) throw error;
      // A commit has removed the twin's text meanwhile. The file itself still has it.
      this.#twins.refresh();
      this.#takeBack();
      return false;
    }
  }

  #pipeline(read: FileRead): Pipeline {
    const { algorithms, ocrLanguages } = this.#settings;
    const observer = this.#observer;
    const contextFor = (languages: string[]) => (source: TeedSource) =>
      ocrContext(this.#store, languages, source, () => observer.pageRecognised());
    return {
      algorithms,
      analysis: this.#analysis,
      budget: new UnpackBudget(() => read.bytesRead),
      add: async (document) => {
        await this.#writer.add(document);
        this.#added++;
      },
      parsing: () => observer.parsing(),
      progress: () => observer.progress(),
      ocr: ocrLanguages && { key: languagesKey(ocrLanguages), contextFor: contextFor(ocrLanguages) },
    };
  }

  #takeBack(): void {
    this.#writer.discardLatest(this.#added);
    this.#added = 0;
  }

  #addWithoutBytes({ path, size, modified, verdict }: Job): Promise<void> {
    const { id, version, type } = UNKNOWN_FORMAT;
    const identity = { path, depth: 0, modified, readAt: 0, type, format: id, version, language: '', ocr: '' };
    const outcome = { size, hashes: {}, status: 'unreadable', ...verdict, metadata: {}, places: '' } as const;
    return this.#writer.add(fileDocument(identity, '', () => outcome, this.#analysis));
  }
}
