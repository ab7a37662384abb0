import type { SegmentInfo } from '../../index/index.ts';
import type { Job } from '../../ingest/job.ts';
import type { Activities, Task } from './activities.ts';
import type { ScanOptions, ScanResult } from '../types/onceover.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { Reader } from '../commits/reader.ts';
import type { Writer } from '../commits/writer.ts';
import type { Connections } from '../folders/connections.ts';
import type { Events } from '../host/events.ts';
import type { Host } from '../host/host.ts';
import type { Tidying } from './tidying.ts';
import { type FolderRecord, keptOptions } from '../folders/folder-record.ts';
import type { WriterLock } from '../host/writer-lock.ts';
import type { Means } from './dispatch.ts';
import { HandleSource } from '../folders/handle-source.ts';
import { Scope } from './scope.ts';
import { FolderGoneError, type FolderSource } from '../folders/source.ts';
import { Suspects } from './suspects.ts';
import { forgetUnusedPages } from './unused-pages.ts';
import { Watch } from './watch.ts';

/** Runs when it is the scan's turn, since only then is it certain which folders the library has. */
export type Locate = (view: CommitView) => Promise<{ folder: FolderRecord; source: FolderSource }>;

interface Needs extends Pick<Host, 'store' | 'workforce' | 'clock' | 'observe'> {
  events: Events;
  reader: Reader;
  writer: Writer;
  writerLock: WriterLock;
  connections: Connections;
  activities: Activities;
  tidying: Tidying;
}

/** Takes a scan from the wait for its turn to the recognition after it, and starts the scans of watched folders. */
export class Scanner {
  readonly #needs: Needs;
  /** Both by the folder's id. */
  readonly #watches = new Map<string, Watch>();
  readonly #recognitions = new Map<string, Promise<number>>();
  readonly #catchingUp = new Set<string>();
  /** The hashes of files that recognition has failed on. Verifying a folder tries them again. */
  readonly #unrecognisable = new Set<string | undefined>();

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  async scan(name: string, locate: Locate, options: ScanOptions = {}): Promise<ScanResult> {
    const { folder, result } = await this.#scan(name, locate, options ?? {});
    if (options?.verify) this.#unrecognisable.clear();
    return { ...result, bytesRead: result.bytesRead + (await this.#recognise(folder)) };
  }

  rescan(name: string, options?: ScanOptions): Promise<ScanResult> {
    return this.scan(name, this.#known(name), options);
  }

  /** Rescans the watched folders whose changes no observer has been reporting, or all of them. */
  async catchUp({ all = false } = {}): Promise<void> {
    const { reader, connections } = this.#needs;
    for (const folder of (await reader.read(async (view) => view.folders)).filter(({ watch }) => watch)) {
      const { id } = folder;
      const connected = (await connections.stateOf(folder)) === 'connected';
      const watch = this.#watches.get(id);
      if (watch && (all || !connected)) watch.live = false;
      if (!connected || watch?.live || this.#catchingUp.has(id)) continue;
      this.#catchingUp.add(id);
      void this.#follow(folder, ['']).finally(() => this.#catchingUp.delete(id));
    }
  }

  /** Those of folders that have been removed, or are no longer to be watched. */
  async dropStaleWatches(): Promise<void> {
    if (this.#watches.size === 0) return;
    const folders = await this.#needs.reader.read(async (view) => view.folders);
    for (const id of this.#watches.keys()) {
      if (!folders.some((folder) => folder.id === id && folder.watch)) this.#unwatch(id);
    }
  }

  #known(name: string): Locate {
    return async (view) => {
      const folder = view.folder(name);
      const source = await this.#needs.connections.sourceOf(folder);
      await source.reach();
      return { folder, source };
    };
  }

  async #follow({ id, name }: FolderRecord, paths: string[]): Promise<void> {
    const locate: Locate = (view) => {
      if (view.folders.some((folder) => folder.id === id)) return this.#known(name)(view);
      throw new DOMException(`The folder “${name}” was removed.`, 'AbortError');
    };
    try {
      const { folder } = await this.#scan(name, locate, {}, paths);
      this.#recognise(folder).catch((error: unknown) => this.#needs.events.complain(error));
    } catch (error) {
      // These changes were not taken in, so the next return to the tab rescans all of it.
      const watch = this.#watches.get(id);
      if (watch) watch.live = false;
      if (!(error instanceof FolderGoneError)) this.#needs.events.complain(error);
    }
  }

  async #scan(
    name: string,
    locate: Locate,
    options: ScanOptions,
    changedPaths?: string[],
  ): Promise<{ folder: FolderRecord; result: ScanResult }> {
    const { activities, reader, writer, store, workforce } = this.#needs;
    const settings = keptOptions(options);
    const scope = new Scope(changedPaths ?? ['']);
    // Loaded on first use, so that a tab which only searches opens sooner.
    const loading = import('./folder-scan.ts');

    const inTurn = async (task: Task): Promise<{ folder: FolderRecord; result: ScanResult }> => {
      const view = await reader.latest();
      const { folder: located, source } = await locate(view);
      const folder = { ...located, ...settings, snapshot: !(source instanceof HandleSource) };
      task.folder = folder.name;
      task.enter('scanning');
      const before = view.folders.find(({ id }) => id === folder.id);
      if (!before) workforce.prepare();
      if (JSON.stringify(before) !== JSON.stringify(folder)) {
        folder.incomplete = true;
        await writer.commitFolder({ folder });
      }
      if (scope.isWhole) await Promise.all([writer.sweep(), this.#watch(folder, source)]);

      const { FolderScan } = await loading;
      const request = { view, folder, source, scope, verify: Boolean(options.verify), asked: !changedPaths };
      const result = await new FolderScan(request, await this.#means(task, task.signal)).run();
      if (scope.isWhole && !folder.ocr) await Suspects.acquit(store, folder.name);
      // What the user has just excluded should not linger in storage until some later merge.
      if (result.removed && (before?.incomplete || before?.excludes.join('\n') !== folder.excludes.join('\n'))) {
        await writer.merge(task.signal, (segments) => withDeletions(segments, folder));
        await forgetUnusedPages(store, reader);
      }
      return { folder, result };
    };
    return activities.run(name, (task) =>
      this.#needs.writerLock.inTurn(() => this.#cleanlyAfter(inTurn(task)), task.signal),
    );
  }

  /** Gives the bytes that it read. A scan interrupts a folder's recognition, which then takes in what that found. */
  #recognise({ id, name, ocr }: FolderRecord): Promise<number> {
    if (!ocr) return Promise.resolve(0);
    const { activities, reader, connections } = this.#needs;
    let bytesRead = 0;
    const failed = ({ path, onlyIf }: Job, reason: string): void => {
      this.#unrecognisable.add(onlyIf);
      this.#needs.events.complain(`The text in ${path} could not be recognised. ${reason}`);
    };
    const inTurn = async (task: Task, signal: AbortSignal): Promise<void> => {
      const { filesToRecognise, recognise } = await import('./recognition.ts');
      const view = await reader.latest();
      const folder = view.folders.find((one) => one.id === id);
      const wanted = folder ? await filesToRecognise(view, folder) : [];
      const files = wanted.filter(({ sha256 }) => !this.#unrecognisable.has(sha256));
      if (!folder || files.length === 0) return;
      task.enter('recognising');
      const source = await connections.sourceOf(folder);
      const read = (bytes: number): number => (bytesRead += bytes);
      await recognise({ folder, source, files, read, failed }, await this.#means(task, signal));
    };
    let recognition = this.#recognitions.get(id);
    if (!recognition) {
      recognition = activities
        .run(name, (task) =>
          this.#needs.writerLock.patiently((signal) => this.#cleanlyAfter(inTurn(task, signal)), task.signal),
        )
        .then(() => bytesRead)
        .finally(() => this.#recognitions.delete(id));
      this.#recognitions.set(id, recognition);
    }
    return recognition;
  }

  async #means(task: Task, signal: AbortSignal): Promise<Means> {
    const { workforce, writer, store, clock } = this.#needs;
    return { workforce, writer, clock, task, signal, suspects: await Suspects.load(store, clock) };
  }

  async #cleanlyAfter<T>(work: Promise<T>): Promise<T> {
    try {
      const outcome = await work;
      this.#needs.tidying.later();
      return outcome;
    } catch (error) {
      // On a full disk, the half-written segments are the space that is needed to go on.
      await this.#needs.writer.sweep().catch(() => {});
      if (error instanceof FolderGoneError) this.#needs.events.emit({ type: 'changed' });
      throw error;
    }
  }

  async #watch(folder: FolderRecord, source: FolderSource): Promise<void> {
    if (!folder.watch || !(source instanceof HandleSource)) return this.#unwatch(folder.id);
    const watch = this.#watches.get(folder.id) ?? new Watch(this.#needs, (paths) => this.#follow(folder, paths));
    this.#watches.set(folder.id, watch);
    await watch.start(folder, source.handle);
  }

  #unwatch(id: string): void {
    this.#watches.get(id)?.stop();
    this.#watches.delete(id);
  }
}

const withDeletions = (segments: readonly SegmentInfo[], { name }: FolderRecord): SegmentInfo[] =>
  segments.filter(({ group, deleted }) => group === name && deleted.length > 0).slice(0, 1);
