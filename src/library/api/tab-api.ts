import { WRITER_LOCK } from '../host/writer-lock.ts';
import { Suspects } from '../scan/suspects.ts';
import type { LibraryEvent } from '../types/activities.ts';
import type { Needs } from './services.ts';

/** What only the library's own page calls. */
export interface TabApi {
  /** `closedProperly`: the last tab did not crash. */
  start(listener: (event: LibraryEvent) => void, closedProperly: boolean): Promise<void>;
  /** The user has come back to the tab. */
  returned(): Promise<void>;
  handleOf(folder: string): Promise<FileSystemDirectoryHandle | undefined>;
}

export function createTabApi(
  needs: Needs<
    'store' | 'stored' | 'vault' | 'locks' | 'events' | 'reader' | 'connections' | 'scanner' | 'reanalysis' | 'tidying'
  >,
): TabApi & { unlocked(): void } {
  const { store, stored, vault, locks, events, reader, connections, scanner, reanalysis, tidying } = needs;
  let lastStates: string | undefined;
  let lastClosedProperly = false;
  // Messages from the page wait while it draws, and this need not. A call meets a failure again.
  const warm = (): Promise<unknown> => reader.latest().then((view) => view.searcher.warm());
  let warmed = warm();
  warmed.catch(() => {});

  async function begin(): Promise<void> {
    const view = await reader.read(async (opened) => opened);
    if (view.folders.length === 0) return;
    tidying.afterStart();
    await Promise.all([warmed, lastClosedProperly && Suspects.acquit(store)]);
    void scanner.commitSettings();
    reanalysis.start();
    await scanner.watches.catchUp();
  }

  /** A kill may have left plain text beside an encrypted library. That must not wait for the passphrase. */
  async function clearStrays(): Promise<void> {
    const { hasStrays, removeStrays } = await import('../passphrase/strays.ts');
    if (await hasStrays(stored)) await locks.request(WRITER_LOCK, () => removeStrays(stored));
  }

  /** A drive may have come or gone, and no event tells. */
  async function noticeConnections(): Promise<void> {
    const states = await reader.read((view) => Promise.all(view.folders.map((one) => connections.stateOf(one))));
    if (states.join() !== lastStates) events.emit({ type: 'changed' });
    lastStates = states.join();
  }

  return {
    async start(listener, closedProperly) {
      events.listener = listener;
      lastClosedProperly = closedProperly;
      await begin().catch((error: unknown) => (vault.state === 'locked' ? clearStrays() : Promise.reject(error)));
    },

    unlocked() {
      (warmed = warm()).catch(() => {});
      begin().catch(() => {});
    },

    async returned() {
      // A frozen tab may have missed the news of a commit.
      await reader.latest();
      await Promise.all([noticeConnections(), scanner.watches.catchUp()]);
    },

    handleOf: (name) => reader.read((view) => connections.handleOf(view.folder(name))),
  };
}
