import { settlesWithin } from '../../ingest/settles-within.ts';
import type { Excludes } from '../folders/excludes.ts';
import type { FolderRecord } from '../folders/folder-record.ts';

interface Change {
  type: 'appeared' | 'disappeared' | 'modified' | 'moved' | 'unknown' | 'errored';
  relativePathComponents: string[];
  relativePathMovedFrom?: string[] | null;
}

interface Observer {
  observe(handle: FileSystemHandle, options: { recursive: boolean }): Promise<void>;
  disconnect(): void;
}

declare const FileSystemObserver: (new (callback: (changes: Change[]) => void) => Observer) | undefined;

/** An editor's save is several changes, so a scan waits for a pause. A steady stream does not hold it up for ever. */
const QUIET_MS = 100;
const LONGEST_WAIT_MS = 2000;
/** On a busy machine an observer can take many seconds to start. The scan then goes ahead, and another follows. */
const START_MS = 1500;
const LONGEST_REST_MS = 60_000;

/** Follows one folder, and has the paths that change scanned. '' stands for all of it. */
export class Watch {
  /** False where the browser cannot observe, or no longer does. */
  live = false;
  readonly #scan: (paths: string[]) => Promise<void>;
  readonly #changed = new Set<string>();
  #excludes: Excludes = () => false;
  #observer: Observer | undefined;
  #handle: FileSystemDirectoryHandle | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #firstChangeAt = 0;
  #restUntil = 0;
  #scanning = false;

  /** `scan` must not reject. */
  constructor(scan: (paths: string[]) => Promise<void>) {
    this.#scan = scan;
  }

  /** Await it before a scan lists the folder, so that no change falls between the two. */
  async start(folder: FolderRecord, handle: FileSystemDirectoryHandle): Promise<void> {
    this.#excludes = (await import('../folders/excludes.ts')).excludesOf(folder.excludes);
    if (typeof FileSystemObserver === 'undefined' || (this.live && (await this.#handle?.isSameEntry(handle)))) return;
    this.#handle = handle;
    const earlier = this.#observer;
    const observer = (this.#observer = new FileSystemObserver((changes) => this.#note(changes)));
    let late = false;
    const observe = async (): Promise<void> => {
      this.live = true;
      // It fails past the system's limit of watched folders, for one.
      await observer.observe(handle, { recursive: true }).catch(() => (this.live = false));
      earlier?.disconnect();
      if (observer !== this.#observer) observer.disconnect();
      else if (late && this.live) this.#note([{ type: 'unknown', relativePathComponents: [] }]);
    };
    await settlesWithin(observe(), START_MS);
    late = true;
  }

  stop(): void {
    this.#observer = void this.#observer?.disconnect();
    this.#changed.clear();
    clearTimeout(this.#timer);
  }

  #note(changes: Change[]): void {
    if (this.#changed.size === 0) this.#firstChangeAt = performance.now();
    for (const { type, relativePathComponents, relativePathMovedFrom } of changes) {
      if (type === 'errored') this.live = false;
      const places = type === 'unknown' || type === 'errored' ? [[]] : [relativePathComponents, relativePathMovedFrom];
      for (const path of places.map((names) => names?.join('/'))) {
        // A change does not say whether it is to a file or to a folder.
        if (path !== undefined && !(this.#excludes(path) && this.#excludes(path, true))) this.#changed.add(path);
      }
    }
    this.#schedule();
  }

  #schedule(): void {
    if (this.#scanning || this.#changed.size === 0) return;
    const now = performance.now();
    const due = Math.max(this.#restUntil, Math.min(now + QUIET_MS, this.#firstChangeAt + LONGEST_WAIT_MS));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#flush(), due - now);
  }

  async #flush(): Promise<void> {
    const paths = [...this.#changed];
    this.#changed.clear();
    this.#scanning = true;
    const start = performance.now();
    await this.#scan(paths);
    this.#scanning = false;
    // A large log that never stops growing takes half the time at most.
    const again = paths.some((path) => this.#changed.has(path)) && performance.now() - start > LONGEST_WAIT_MS;
    this.#restUntil = performance.now() + (again ? Math.min(performance.now() - start, LONGEST_REST_MS) : 0);
    this.#schedule();
  }
}
