import type { Manifest, SegmentInfo } from '../../index/index.ts';
import type { Job, JobResult } from '../../ingest/job.ts';
import { ReadError } from '../../ingest/read-file.ts';
import type { FolderInfo, ScanResult, SilentChange } from '../types/onceover.ts';
import type { CommitView } from '../commits/commit-view.ts';
import { needsFolder } from '../commits/need.ts';
import { excludesOf } from '../folders/excludes.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import { Dispatch, type Means } from './dispatch.ts';
import { type KnownFile, knownFiles, twinFinder } from './known-files.ts';
import { Scope } from './scope.ts';
import { FolderGoneError, type FolderSource } from '../folders/source.ts';

/** Memory for postings, shared among the workers. */
const BUDGET_BYTES = 104 << 20;
const MERGE_FROM = 60;
const MOST_SILENT_CHANGES = 10_000;

export interface ScanRequest {
  view: CommitView;
  folder: FolderRecord;
  source: FolderSource;
  scope: Scope;
  verify: boolean;
  /** By the user or a script, not by a watch. */
  asked: boolean;
}

type Add = (job: Job) => Promise<void> | undefined;

/** Brings the index of one folder, or of some paths in it, up to date. The caller holds the writer's lock. */
export class FolderScan {
  readonly #request: ScanRequest;
  readonly #means: Means;
  readonly #prefix: string;
  readonly #result: ScanResult = { added: 0, changed: 0, removed: 0, unchanged: 0, bytesRead: 0 };
  readonly #unlisted: FolderInfo['unlisted'] = [];
  #folder: FolderRecord;
  /** The walk takes out those that it meets, so that the removed ones are left. */
  #unseen = new Map<string, KnownFile>();
  /** What the index had of the files that are being read. */
  readonly #before = new Map<string, KnownFile>();
  #failed: Array<[Job, reason: string]> = [];
  #excluded = 0;
  #twins: ReturnType<typeof twinFinder> | undefined;

  constructor(request: ScanRequest, means: Means) {
    this.#request = request;
    this.#means = means;
    this.#folder = request.folder;
    this.#prefix = `${request.folder.name}/`;
  }

  async run(): Promise<ScanResult> {
    const { view, folder, source, scope, verify, asked } = this.#request;
    const startedAt = this.#means.clock.now();
    const inScope = (path: string): boolean => scope.covers(this.#relative(path));
    this.#unseen = await knownFiles(view.segmentsOf(folder.name), folder, inScope);

    await this.#dispatch((add) => this.#walk(add));
    // A `File` fails once it has changed on disk, and its bundle with it. Each gets a second try, alone and anew.
    await this.#dispatchFailed((job, reason) => this.#openAgain(job, reason));
    await this.#dispatchFailed(async (job, reason) => unreadable(job, reason));

    const kept = new Scope(this.#unlisted.map(({ path }) => path));
    const remove = new Set([...this.#unseen.keys()].filter((path) => !kept.covers(this.#relative(path))));
    // A drive that was pulled out during the walk must not pass for one whose files were deleted.
    if (remove.size || this.#unlisted.length) await source.reach();
    // Where a drive was mounted, an empty folder is left. Only a scan that was asked for believes it.
    const { added, changed, unchanged } = this.#result;
    const empty = scope.isWhole && added + changed + unchanged + this.#excluded === 0;
    if (empty && remove.size && !asked) throw new FolderGoneError(folder.name, 'missing');
    this.#result.removed = remove.size;

    const unlisted = [...folder.unlisted.filter(({ path }) => !scope.covers(path)), ...this.#unlisted];
    const finished = { ...this.#folder, unlisted: [...new Map(unlisted.map((one) => [one.path, one])).values()] };
    if (scope.isWhole)
      Object.assign(finished, { incomplete: false, scannedAt: this.#means.clock.now(), excluded: this.#excluded });
    finished.lastHashes = finished.lastHashes.filter(([path]) => !remove.has(path));
    if (verify && !unlisted.length) finished.verifiedAt = startedAt;
    if (remove.size || JSON.stringify(finished) !== JSON.stringify(this.#folder)) {
      await this.#means.writer.commitFolder({ folder: finished, remove });
    }
    return this.#result;
  }

  #dispatch(produce: (add: Add) => Promise<void>): Promise<void> {
    const { name, hashes } = this.#folder;
    const workers = this.#means.workforce.size;
    return new Dispatch(
      {
        settings: { group: name, algorithms: ['sha256', ...hashes], budget: BUDGET_BYTES / Math.max(2, workers) },
        workers,
        mergeFrom: MERGE_FROM,
        commit: (segments, done) => this.#commit(segments, done),
        giveUp,
      },
      this.#means,
    ).run(produce);
  }

  async #walk(add: Add): Promise<void> {
    const { source, scope } = this.#request;
    const { task, signal } = this.#means;
    const excludes = excludesOf(this.#folder.excludes);
    const consider = (path: string, file: File | string): Promise<void> | undefined => {
      signal.throwIfAborted();
      const job = this.#jobFor(this.#prefix + path, file);
      if (job) return this.#withTwins(job).then(add);
      task.counts.filesTotal++;
      task.counts.filesDone++;
      return undefined;
    };
    task.listing = true;
    await source.walk({
      wants: (path, isFolder) => {
        if (signal.aborted || !(isFolder ? scope.reaches(path) : scope.covers(path))) return false;
        if (!excludes(path, isFolder)) return true;
        this.#excluded++;
        return false;
      },
      found: (path, file) => (task.paused ? task.resumed().then(() => consider(path, file)) : consider(path, file)),
      turns: task.turns,
      unlisted: (path, reason) => this.#unlisted.push({ path, reason }),
    });
    task.listing = false;
  }

  /** None if there is nothing to do now. */
  #jobFor(path: string, file: File | string): Job | undefined {
    const known = this.#unseen.get(path);
    this.#unseen.delete(path);
    const { verify } = this.#request;
    const same = known && typeof file !== 'string' && known.size === file.size && known.modified === file.lastModified;
    if (same && !needsFolder(known.need) && !verify) return void this.#result.unchanged++;
    if (known) this.#before.set(path, known);
    if (typeof file === 'string') {
      return void this.#failed.push([{ path, size: known?.size ?? 0, modified: known?.modified ?? 0 }, file]);
    }
    const job: Job = { path, file, size: file.size, modified: file.lastModified };
    if (same && !needsFolder(known.need) && !known.unparsed) job.unchangedIf = known.sha256;
    return job;
  }

  async #withTwins(job: Job): Promise<Job> {
    const twinsOf = await (this.#twins ??= twinFinder(this.#request.view.index, this.#folder));
    const twins = job.unchangedIf || !job.file ? undefined : twinsOf(job.path, job.file);
    return twins ? { ...job, twins } : job;
  }

  async #dispatchFailed(replace: (job: Job, reason: string) => Promise<Job | undefined>): Promise<void> {
    const failed = this.#failed;
    if (failed.length === 0) return;
    this.#failed = [];
    await this.#request.source.reach();
    await this.#dispatch(async (add) => {
      for (const [job, reason] of failed) {
        const next = await replace(job, reason);
        if (next && this.#isStillUnreadable(next)) this.#result.unchanged++;
        else if (next) await add(next);
      }
    });
  }

  async #openAgain(job: Job, reason: string): Promise<Job | undefined> {
    try {
      const file = await this.#request.source.file(this.#relative(job.path));
      const same = file.size === job.size && file.lastModified === job.modified;
      const fresh = {
        path: job.path,
        file,
        bundled: undefined,
        size: file.size,
        modified: file.lastModified,
        alone: true,
      };
      return same ? { ...job, ...fresh } : fresh;
    } catch (error) {
      return void this.#failed.push([job, job.file || job.bundled ? new ReadError(error).message : reason]);
    }
  }

  #isStillUnreadable({ path, file, size, modified, verdict }: Job): boolean {
    const known = this.#before.get(path);
    if (file || !known || known.sha256 || known.reason !== verdict?.reason) return false;
    return known.size === size && known.modified === modified;
  }

  async #commit(add: SegmentInfo[], done: Array<[Job, JobResult]>): Promise<Manifest | undefined> {
    const remove = new Set<string>();
    const silent: SilentChange[] = [];
    const lastHashes = new Map(this.#folder.lastHashes);
    for (const [job, { path, bytesRead, written, sha256, readFailure }] of done) {
      this.#result.bytesRead += bytesRead;
      if (readFailure) {
        this.#failed.push([job, readFailure]);
        this.#means.task.uncount(job.size);
        continue;
      }
      const known = this.#before.get(path);
      this.#before.delete(path);
      const same = known?.size === job.size && known.modified === job.modified;
      this.#result[!known ? 'added' : same && known.sha256 === sha256 ? 'unchanged' : 'changed']++;
      if (known && written) remove.add(path);
      const before = same ? (known.sha256 ?? lastHashes.get(path)) : undefined;
      if (before && sha256 && before !== sha256)
        silent.push({ path, before, after: sha256, foundAt: this.#means.clock.now() });
      if (before && !sha256) lastHashes.set(path, before);
      else lastHashes.delete(path);
    }
    if (add.length === 0) return undefined;
    const { incomplete, silentChanges } = this.#folder;
    this.#folder = {
      ...this.#folder,
      incomplete: incomplete || this.#request.scope.isWhole,
      silentChanges: [...silentChanges, ...silent].slice(-MOST_SILENT_CHANGES),
      lastHashes: [...lastHashes],
    };
    return this.#means.writer.commitFolder({ folder: this.#folder, add, remove });
  }

  #relative(path: string): string {
    return path.slice(this.#prefix.length);
  }
}

const unreadable = ({ path, size, modified }: Job, reason: string): Job => ({
  path,
  size,
  modified,
  verdict: { status: 'unreadable', reason },
});

/** The file is still hashed, unless that is what fails. */
function giveUp(job: Job, reason: string): Job {
  if (job.verdict) return unreadable(job, reason);
  const { path, file, bundled, size, modified } = job;
  const verdict = { status: 'too-large', reason: `${reason} Verify the folder to try it again.` } as const;
  return { path, file, bundled, size, modified, verdict, alone: true };
}
