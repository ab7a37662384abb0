import type { ContentAnalysis } from '../analysis/index.ts';
import { DeferredFieldError } from '../document/index.ts';
import { Passwords } from '../extract/locked/passwords.ts';
import { ExtractError } from '../extract/types.ts';
import { FILE_SCHEMA } from '../fields/index.ts';
import type { SegmentWriter } from '../index/index.ts';
import { DamagedIndexError, type LibraryStore, spillInto } from '../store/index.ts';
import { type Pipeline, readEntry, UNKNOWN_FORMAT } from './entry-reader.ts';
import { problemOf } from './failures.ts';
import { FileRead } from './file-read.ts';
import type { IngestSettings, Job, JobResult, ReadingJob, Recalled } from './job.ts';
import { KeptMembers } from './kept-members.ts';
import { ReadError } from './read-file.ts';
import { languagesKey, ocrContext } from './recognised-pages.ts';
import { fileDocument } from '../fields/file-document.ts';
import type { TeedSource } from './teed-source.ts';
import { TwinCopier } from './twins.ts';
import { UnlockedFiles } from './unlocked-files.ts';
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
  readonly #unlocked: UnlockedFiles | undefined;
  #added = 0;

  constructor(store: LibraryStore, writer: SegmentWriter, settings: IngestSettings, observer = UNOBSERVED) {
    this.#store = store;
    this.#writer = writer;
    this.#settings = settings;
    this.#observer = observer;
    this.#analysis = FILE_SCHEMA.documents.createAnalysis({ spill: spillInto(store) });
    this.#twins = new TwinCopier(store);
    this.#unlocked = settings.unlocked?.length ? new UnlockedFiles(store, settings.unlocked) : undefined;
  }

  /** Starts to read a small file, so that many can be in flight while one is indexed. */
  prepare(job: Job): FileRead | undefined {
    return job.kind === 'unreadable' ? undefined : this.#readOf(job);
  }

  #readOf(job: ReadingJob): FileRead {
    return new FileRead(job, this.#settings.algorithms, () => this.#observer.chunkRead());
  }

  /** Rejects only for what is no fault of the file, such as full storage. */
  async index(job: Job, prepared?: FileRead): Promise<JobResult> {
    const { path } = job;
    this.#added = 0;
    if (job.kind === 'unreadable') {
      await this.#addWithoutBytes(job, job.reason);
      return { path, bytesRead: 0, written: true };
    }
    const read = prepared ?? this.#readOf(job);
    try {
      const outcome = await this.#read(read);
      return { path, bytesRead: read.bytesRead, written: this.#added > 0, ...outcome };
    } catch (error) {
      this.takeBack();
      const cause = error instanceof DeferredFieldError ? error.cause : error;
      const { message } = cause instanceof ReadError ? cause : problemOf(cause);
      return { path, bytesRead: read.bytesRead, written: false, readFailure: message };
    } finally {
      this.#analysis.close();
    }
  }

  async #read(read: FileRead): Promise<Omit<JobResult, 'path' | 'bytesRead' | 'written'>> {
    const { job } = read;
    let source = await read.source();
    try {
      let failure: string | undefined;
      let failedWhole = false;
      const members = job.members && new KeptMembers(job.members);
      const passwords = new Passwords(job.passwords ?? [], () => this.#observer.progress());
      let recalled: Recalled[] | undefined;
      const pipeline: Pipeline = {
        ...this.#pipeline(read),
        passwords,
        unlocked: this.#unlocked,
        recalled: (file) => void (recalled ??= []).push(file),
        failed(reason, depth) {
          failure = reason;
          failedWhole = depth === 0;
        },
        keeps: members?.keeps,
      };
      const held = job.size <= MOST_HELD_BYTES;
      if (job.kind === 'verify' || (job.kind === 'index' && job.twins?.some(({ likely }) => held || likely))) {
        if (held) await source.bytes();
        const { sha256 } = await source.finish();
        if (job.kind === 'verify' ? sha256 === job.sha256 : await this.#copyTwin(job, sha256, pipeline))
          return { sha256 };
        if (!held) source = await read.reopen();
      }
      const { path, modified, shadowed } = job;
      const verdict = job.kind === 'hash' ? new ExtractError(job.verdict.status, job.verdict.reason) : undefined;
      await readEntry({ path, depth: 0, modified, verdict, shadowed }, source, pipeline);
      const { sha256 } = await source.finish();
      if (job.kind === 'recognise' && (failure || sha256 !== job.sha256)) {
        this.takeBack();
        return { sha256, readFailure: failure };
      }
      if (job.kind === 'index' && failure && sha256 === job.indexedAs) {
        this.takeBack();
        return { sha256, ownFailure: failure };
      }
      if (job.kind === 'index' && failedWhole && job.holdsUnlocked) {
        this.takeBack();
        return { sha256, readFailure: failure };
      }
      return { sha256, kept: members?.paths, recalled, fitting: passwords.isEmpty ? undefined : passwords.fitting };
    } finally {
      await source.close();
    }
  }

  async #copyTwin(job: ReadingJob, sha256: string | undefined, pipeline: Pipeline): Promise<boolean> {
    const twin = job.kind === 'index' ? job.twins?.find((one) => one.sha256 === sha256) : undefined;
    try {
      return twin !== undefined && (await this.#twins.copy(twin.path, twin.sha256, job, pipeline));
    } catch (error) {
      if (!(error instanceof DamagedIndexError)) throw error;
      // A commit has removed the twin's text meanwhile. The file itself still has it.
      this.#twins.refresh();
      this.takeBack();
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

  /** Drops the documents of the last file. */
  takeBack(): void {
    this.#writer.discardLatest(this.#added);
    this.#added = 0;
  }

  #addWithoutBytes({ path, size, modified }: Job, reason: string): Promise<void> {
    const { id, version, type } = UNKNOWN_FORMAT;
    const identity = { path, depth: 0, modified, readAt: 0, type, format: id, version, language: '', ocr: '' };
    const outcome = {
      size,
      hashes: {},
      status: 'unreadable',
      reason,
      failure: 'bytes',
      metadata: {},
      places: '',
    } as const;
    return this.#writer.add(fileDocument(identity, '', () => outcome, this.#analysis));
  }
}
