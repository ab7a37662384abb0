import type { Excludes } from '../folders/excludes.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import type { FolderObserver, Host } from '../host/host.ts';
import type { ScanResult } from '../types/folders.ts';
import type { Scope } from './scope.ts';

/** An editor's save is several changes, so a scan waits for a pause. A steady stream does not hold it up for ever. */
const QUIET_MS = 100;
const LONGEST_WAIT_MS = 2000;
/** On a busy machine an observer can take many seconds to start. The scan then goes ahead, and another follows. */
const START_MS = 1500;
const LONGEST_REST_MS = 60_000;
/** An observer misses changes, as the new place of a moved folder. So all is listed again this long after it reports any. */
const RECONCILE_MS = 10_000;
/** Between two such listings lies about twenty times as long as one takes. */
const RECONCILE_REST_MS = { least: 1000, aFile: 2 };

/** Follows one folder, and has the paths that change scanned. '' stands for all of it. */
export class Watch {
  /** False where the browser cannot observe, or no longer does. */
  live = false;
  /** The user has cancelled the scan of all of it, so only what the observer reports is followed. */
  heldBack = false;
  readonly #host: Pick<Host, 'clock' | 'observe'>;
  readonly #scan: (paths: string[]) => Promise<void>;
  readonly #changed = new Set<string>();
  #excludes: Excludes = () => false;
  #observer: FolderObserver | undefined;
  #handle: FileSystemDirectoryHandle | undefined;
  #callOff: (() => void) | undefined;
  #firstChangeAt = 0;
  #restUntil = 0;
  #scanning = false;
  #reconcileFrom = 0;
  #reconciling: { at: number; callOff(): void } | undefined;

  /** `scan` must not reject. */
  constructor(host: Pick<Host, 'clock' | 'observe'>, scan: (paths: string[]) => Promise<void>) {
    this.#host = host;
    this.#scan = scan;
  }

  /** Await it before a scan lists the folder, so that no change falls between the two. */
  async start(folder: FolderRecord, handle: FileSystemDirectoryHandle): Promise<void> {
    this.#reconciling = void this.#reconciling?.callOff();
    this.#excludes = (await import('../folders/excludes.ts')).excludesOf(folder.excludes);
    const { observe, clock } = this.#host;
    if (this.live && (await this.#handle?.isSameEntry(handle))) return;
    this.#handle = handle;
    const earlier = this.#observer;
    const failed = (): void => void (this.live = false);
    const observer = (this.#observer = observe(handle, { changed: (paths) => this.#note(paths), failed }));
    this.live = observer !== undefined;
    if (!observer) return;
    let late = false;
    await new Promise<void>((goAhead) => {
      const callOff = clock.after(START_MS, goAhead);
      void observer.started.catch(failed).then(() => {
        earlier?.stop();
        if (late && this.live && observer === this.#observer) this.#note(['']);
        callOff();
        goAhead();
      });
    });
    late = true;
  }

  /** Has all of the folder scanned, though not so often that it would keep the machine busy. */
  reconcile(afterMs = 0): void {
    const { clock } = this.#host;
    const at = Math.max(clock.elapsed() + afterMs, this.#reconcileFrom);
    if (this.heldBack || at >= (this.#reconciling?.at ?? Infinity)) return;
    this.#reconciling?.callOff();
    const callOff = clock.after(at - clock.elapsed(), () => {
      this.#reconciling = undefined;
      this.#note(['']);
    });
    this.#reconciling = { at, callOff };
  }

  scanned(scope: Scope, { added, changed, unchanged, removed }: ScanResult): void {
    // What has gone may be somewhere else by now.
    if (!scope.isWhole) return this.reconcile(removed ? 0 : RECONCILE_MS);
    const rest = Math.max(RECONCILE_REST_MS.least, (added + changed + unchanged) * RECONCILE_REST_MS.aFile);
    this.#reconcileFrom = this.#host.clock.elapsed() + rest;
    this.heldBack = false;
  }

  holdBack(): void {
    this.heldBack = true;
    this.#changed.delete('');
    this.#reconciling = void this.#reconciling?.callOff();
  }

  stop(): void {
    this.holdBack();
    this.#observer = void this.#observer?.stop();
    this.#changed.clear();
    this.#callOff?.();
  }

  #note(paths: string[]): void {
    if (this.#changed.size === 0) this.#firstChangeAt = this.#host.clock.elapsed();
    if (this.heldBack) paths = paths.filter((path) => path !== '');
    // A change does not say whether it is to a file or to a folder.
    for (const path of paths) if (!(this.#excludes(path) && this.#excludes(path, true))) this.#changed.add(path);
    this.#schedule();
  }

  #schedule(): void {
    if (this.#scanning || this.#changed.size === 0) return;
    const now = this.#host.clock.elapsed();
    const due = Math.max(this.#restUntil, Math.min(now + QUIET_MS, this.#firstChangeAt + LONGEST_WAIT_MS));
    this.#callOff?.();
    this.#callOff = this.#host.clock.after(due - now, () => void this.#flush());
  }

  async #flush(): Promise<void> {
    const paths = [...this.#changed];
    this.#changed.clear();
    this.#scanning = true;
    const start = this.#host.clock.elapsed();
    await this.#scan(paths);
    this.#scanning = false;
    // A large log that never stops growing takes half the time at most.
    const again = paths.some((path) => this.#changed.has(path)) && this.#host.clock.elapsed() - start > LONGEST_WAIT_MS;
    this.#restUntil =
      this.#host.clock.elapsed() + (again ? Math.min(this.#host.clock.elapsed() - start, LONGEST_REST_MS) : 0);
    this.#schedule();
  }
}
