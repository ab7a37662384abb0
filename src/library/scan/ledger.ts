import type { Manifest, SegmentInfo } from '../../index/index.ts';
import type { Job, JobResult } from '../../ingest/job.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import type { ScanResult, SilentChange } from '../types/folders.ts';
import type { KnownFile } from './known-files.ts';
import type { WriterTurn } from './writer-turn.ts';

const MOST_SILENT_CHANGES = 10_000;

/** Commits what the workers of one scan hand over, and keeps its counts and the folder's record in step. */
export class Ledger {
  readonly result: ScanResult = { added: 0, changed: 0, removed: 0, unchanged: 0, bytesRead: 0 };
  /** As last committed. */
  folder: FolderRecord;
  /** What the index had of the files that are being read. */
  readonly before = new Map<string, KnownFile>();
  /** Files that an observer saw change, so that nothing about them is silent. */
  readonly observed = new Set<string>();
  /** The jobs whose bytes could not be had. */
  readonly failed: Array<[Job, reason: string]> = [];
  readonly #turn: WriterTurn;
  readonly #whole: boolean;

  constructor(folder: FolderRecord, whole: boolean, turn: WriterTurn) {
    this.folder = folder;
    this.#whole = whole;
    this.#turn = turn;
  }

  async commit(add: SegmentInfo[], done: Array<[Job, JobResult]>): Promise<Manifest | undefined> {
    const { task, clock, writer } = this.#turn;
    const remove = new Set<string>();
    const silent: SilentChange[] = [];
    const lastHashes = new Map(this.folder.lastHashes);
    for (const [job, { path, bytesRead, written, sha256, readFailure }] of done) {
      this.result.bytesRead += bytesRead;
      if (readFailure) {
        this.failed.push([job, readFailure]);
        task.uncount(job.size);
        continue;
      }
      const known = this.before.get(path);
      this.before.delete(path);
      const same = known?.size === job.size && known.modified === job.modified;
      this.result[!known ? 'added' : same && known.sha256 === sha256 ? 'unchanged' : 'changed']++;
      if (known && written) remove.add(path);
      const before = same && !this.observed.has(path) ? (known.sha256 ?? lastHashes.get(path)) : undefined;
      if (before && sha256 && before !== sha256) silent.push({ path, before, after: sha256, foundAt: clock.now() });
      if (before && !sha256) lastHashes.set(path, before);
      else lastHashes.delete(path);
    }
    if (add.length === 0) return undefined;
    const { incomplete, silentChanges } = this.folder;
    this.folder = {
      ...this.folder,
      incomplete: incomplete || this.#whole,
      silentChanges: [...silentChanges, ...silent].slice(-MOST_SILENT_CHANGES),
      lastHashes: [...lastHashes],
    };
    return writer.commitFolder({ folder: this.folder, add, remove, keep: keptIn(done) });
  }
}

export const keptIn = (done: Array<[Job, JobResult]>): Set<string> =>
  new Set(done.flatMap(([, { kept }]) => kept ?? []));
