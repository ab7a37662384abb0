import type { LibraryStore } from '../../store/index.ts';
import type { Workforce } from './workforce.ts';

export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Milliseconds that never run backwards. */
  elapsed(): number;
  /** Gives the function that calls it off. */
  after(ms: number, action: () => void): () => void;
}

/** As the Web Locks API has them: granted in turn, across tabs, and freed when a tab closes or crashes. */
export type Locks = Pick<LockManager, 'request' | 'query'>;

/** To the library's other tabs. A tab does not hear itself. */
export interface Channel {
  post(message: string): void;
  listen(listener: (message: string) => void): void;
}

export interface FolderObserver {
  /** Resolves when changes are being reported, and rejects if they cannot be. */
  started: Promise<void>;
  stop(): void;
}

export interface ObserverListener {
  /** Something happened at or below these paths, which are relative to the folder. '' is anywhere. */
  changed(paths: string[]): void;
  /** From now on, changes may go unreported. */
  failed(): void;
}

/** All that the library needs of its surroundings. src/browser has the real one, and the tests have one for Node. */
export interface Host {
  store: LibraryStore;
  locks: Locks;
  channel: Channel;
  clock: Clock;
  workforce: Workforce;
  /** None where folders cannot be observed. */
  observe(folder: FileSystemDirectoryHandle, listener: ObserverListener): FolderObserver | undefined;
  /** So many bytes more wait for the garbage collector, which may not see them. */
  spent(bytes: number): void;
  allowance(): Promise<{ quota?: number; persistent: boolean }>;
}
