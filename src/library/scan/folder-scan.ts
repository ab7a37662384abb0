import type { Job } from '../../ingest/job.ts';
import { ReadError } from '../../ingest/read-file.ts';
import { excludesOf } from '../folders/excludes.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import { FolderGoneError, type FolderSource } from '../folders/source.ts';
import type { FolderInfo, ScanResult } from '../types/folders.ts';
import { Dispatch } from './dispatch.ts';
import { JobPicker, type ScanBasis } from './job-picker.ts';
import { type KnownFile, knownFiles } from './known-files.ts';
import { Ledger } from './ledger.ts';
import { scanRules, unreadable } from './scan-rules.ts';
import { Scope } from './scope.ts';
import type { WriterTurn } from './writer-turn.ts';

export { setMembersApart } from './shadowed-members.ts';

/** A watch's scan that finds nothing new is not worth a commit, which every open page would follow, more often. */
const FRESH_MS = 10 * 60_000;

export interface ScanRequest extends ScanBasis {
  source: FolderSource;
  /** Whether a folder with nothing in it is taken for that, and not for the place where a drive was mounted. */
  believesEmpty: boolean;
}

export interface ScanOutcome {
  result: ScanResult;
  /** A sub-folder has gone, and may have been moved to outside the scope. Nothing was removed: scan all of the folder. */
  tooNarrow?: boolean;
}

type Add = (job: Job) => Promise<void> | undefined;

/** Brings the index of one folder, or of some paths in it, up to date. The caller holds the writer's lock. */
export class FolderScan {
  readonly #request: ScanRequest;
  readonly #turn: WriterTurn;
  readonly #prefix: string;
  readonly #ledger: Ledger;
  readonly #picker: JobPicker;
  readonly #unlisted: FolderInfo['unlisted'] = [];
  readonly #beingWritten: string[] = [];
  /** The walk takes out those that it meets, so that the removed ones are left. */
  #unseen = new Map<string, KnownFile>();
  #excluded = 0;

  constructor(request: ScanRequest, turn: WriterTurn) {
    this.#request = request;
    this.#turn = turn;
    this.#prefix = `${request.folder.name}/`;
    this.#ledger = new Ledger(request.folder, request.scope.isWhole, turn);
    this.#picker = new JobPicker(request, turn.keyring);
  }

  async complete(): Promise<ScanOutcome> {
    const { view, folder, source, scope, believesEmpty } = this.#request;
    const { result } = this.#ledger;
    const startedAt = this.#turn.clock.now();
    this.#unseen = await knownFiles(view.segmentsOf(folder.name), folder, (path) => scope.covers(this.#relative(path)));

    await this.#dispatch((add) => this.#walk(add));
    // A `File` fails once it has changed on disk, and its bundle with it. Each gets a second try, alone and anew.
    await this.#dispatchFailed((job, reason) => this.#openAgain(job, reason));
    await this.#dispatchFailed((job, reason) => this.#giveUpReading(job, reason));

    const kept = new Scope(this.#unlisted.map(({ path }) => path));
    const remove = new Set([...this.#unseen.keys()].filter((path) => !kept.covers(this.#relative(path))));
    // A drive that was pulled out during the walk must not pass for one whose files were deleted.
    if (remove.size || this.#unlisted.length) await source.reach();
    const empty = scope.isWhole && result.added + result.changed + result.unchanged + this.#excluded === 0;
    if (empty && remove.size && !believesEmpty) throw new FolderGoneError(folder.name, 'missing');
    const folderWent = !scope.isWhole && [...remove].some((path) => !scope.names(this.#relative(path)));
    if (folderWent && remove.size > result.added) return { result, tooNarrow: true };
    result.removed = remove.size;

    const finished = this.#finishedRecord(remove, startedAt);
    if (remove.size || JSON.stringify(finished) !== JSON.stringify(this.#ledger.folder)) {
      await this.#turn.writer.commitFolder({ folder: finished, remove });
    }
    return { result };
  }

  #finishedRecord(removed: ReadonlySet<string>, startedAt: number): FolderRecord {
    const { scope, verify, occasion } = this.#request;
    const folder = { ...this.#ledger.folder };
    const unlisted = [...folder.unlisted.filter(({ path }) => !scope.covers(path)), ...this.#unlisted];
    folder.unlisted = [...new Map(unlisted.map((one) => [one.path, one])).values()];
    const beingWritten = [...(folder.beingWritten ?? []).filter((path) => !scope.covers(path)), ...this.#beingWritten];
    folder.beingWritten = beingWritten.length ? beingWritten : undefined;
    folder.lastHashes = folder.lastHashes.filter(([path]) => !removed.has(path));
    if (verify && !unlisted.length && !beingWritten.length) folder.verifiedAt = startedAt;
    if (!scope.isWhole) return folder;
    const now = this.#turn.clock.now();
    const stands =
      occasion === 'watched' && !folder.incomplete && !removed.size && now - (folder.scannedAt ?? 0) < FRESH_MS;
    if (!unlisted.length) folder.membersInDoubt = undefined;
    return { ...folder, incomplete: false, excluded: this.#excluded, scannedAt: stands ? folder.scannedAt : now };
  }

  #dispatch(produce: (add: Add) => Promise<void>): Promise<void> {
    const rules = scanRules(this.#request.folder, this.#turn, (segments, done) => this.#ledger.commit(segments, done));
    return new Dispatch(rules, this.#turn).feed(produce);
  }

  async #walk(add: Add): Promise<void> {
    const { source, scope, folder } = this.#request;
    const { task, signal, spent } = this.#turn;
    const excludes = excludesOf(folder.excludes);
    const consider = (path: string, file: File | string): Promise<void> | undefined => {
      signal.throwIfAborted();
      const job = this.#jobFor(this.#prefix + path, file);
      if (job) return job.then(add);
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
      spent,
      unlisted: (path, reason) => this.#unlisted.push({ path, reason }),
    });
    task.listing = false;
  }

  /** None if there is nothing to do now. */
  #jobFor(path: string, file: File | string): Promise<Job> | undefined {
    const { result, before, observed, failed } = this.#ledger;
    const known = this.#unseen.get(path);
    this.#unseen.delete(path);
    if (typeof file === 'string') {
      if (known) before.set(path, known);
      return void failed.push([
        unreadable({ path, size: known?.size ?? 0, modified: known?.modified ?? 0 }, file),
        file,
      ]);
    }
    const job = this.#picker.pick(path, file, known);
    if (!job) return void result.unchanged++;
    if (known) before.set(path, known);
    if (known && this.#picker.wasObserved(path, file.size)) observed.add(path);
    return job;
  }

  async #dispatchFailed(replace: (job: Job, reason: string) => Promise<Job | undefined>): Promise<void> {
    const failed = this.#ledger.failed.splice(0);
    if (failed.length === 0) return;
    await this.#request.source.reach();
    await this.#dispatch(async (add) => {
      for (const [job, reason] of failed) {
        const next = await replace(job, reason);
        if (next) await add(next);
      }
    });
  }

  async #openAgain(job: Job, reason: string): Promise<Job | undefined> {
    try {
      const file = await this.#request.source.file(this.#relative(job.path));
      const fresh = { path: job.path, bytes: file, size: file.size, modified: file.lastModified, alone: true };
      const holdsUnlocked = this.#ledger.before.get(job.path)?.unlocked;
      if (job.kind === 'unreadable') return { ...fresh, kind: 'index', holdsUnlocked };
      return isAsOpened(file, job)
        ? { ...job, ...fresh }
        : { ...fresh, kind: 'index', members: job.members, passwords: job.passwords, holdsUnlocked };
    } catch (error) {
      return void this.#ledger.failed.push([job, job.kind === 'unreadable' ? reason : new ReadError(error).message]);
    }
  }

  /** None if the index is better as it is. */
  async #giveUpReading(job: Job, reason: string): Promise<Job | undefined> {
    const known = this.#ledger.before.get(job.path);
    if (known?.sha256) {
      const file = await this.#request.source.file(this.#relative(job.path)).catch(() => undefined);
      // Unlocked text could not be had again once the file can.
      if (!known.unlocked && (!file || isAsOpened(file, job))) return unreadable(job, reason);
      this.#beingWritten.push(this.#relative(job.path));
    } else if (known?.reason !== reason || known.size !== job.size || known.modified !== job.modified) {
      return unreadable(job, reason);
    }
    return void this.#ledger.result.unchanged++;
  }

  #relative(path: string): string {
    return path.slice(this.#prefix.length);
  }
}

const isAsOpened = (file: File, { size, modified }: Job): boolean =>
  file.size === size && file.lastModified === modified;
