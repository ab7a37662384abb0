import type { LibraryStore } from '../../store/index.ts';
import type { LibraryEvent } from '../types/onceover.ts';
import { Core } from '../core.ts';
import type { FileApi } from './file-api.ts';
import { FILE_METHODS } from './file-methods.ts';
import { createFolderApi, type FolderApi } from './folder-api.ts';
import { HASH_METHODS, type HashApi } from '../types/hashes.ts';
import { nameMarker } from './name-marks.ts';
import { onFirstUse } from './on-first-use.ts';
import { Suspects } from '../scan/suspects.ts';
import { Scanner } from '../scan/scanner.ts';
import { createSearchApi, type SearchApi } from './search-api.ts';
import { createStorageApi, type StorageApi } from './storage-api.ts';
import type { Workforce } from '../workforce.ts';

/** The public API as a worker can serve it, and what the page needs to make up the rest. */
export interface Library extends FolderApi, FileApi, SearchApi, StorageApi, HashApi {
  /** `closedProperly`: the last tab did not crash. */
  start(listener: (event: LibraryEvent) => void, closedProperly: boolean): Promise<void>;
  /** The user has come back to the tab. */
  returned(): Promise<void>;
  /** Loads the code that waits for its first use, before an update in another tab takes its files away. */
  preload(): Promise<void>;
  handleOf(folder: string): Promise<FileSystemDirectoryHandle | undefined>;
}

export function createLibrary(store: LibraryStore, workforce: Workforce): Library {
  let listener: (event: LibraryEvent) => void = () => {};
  const core = new Core(store, workforce, (event) => listener(event));
  const { reader, connections } = core;
  const scanner = new Scanner(core);
  const folders = createFolderApi(core, scanner);
  const searches = createSearchApi(core);
  let lastStates: string | undefined;
  let lastTyped: string | undefined;
  // Messages from the page wait while it draws, and this need not. A call meets a failure again.
  const warmed = reader.latest().then((view) => view.searcher.warm());
  warmed.catch(() => {});

  /** A drive may have come or gone, and no event tells. */
  async function noticeConnections(): Promise<void> {
    const states = await reader.read((view) => Promise.all(view.folders.map((one) => connections.stateOf(one))));
    if (states.join() !== lastStates) core.emit({ type: 'changed' });
    lastStates = states.join();
  }

  return {
    ...folders,
    ...onFirstUse<FileApi>(FILE_METHODS, async () => (await import('./file-api.ts')).createFileApi(core)),
    ...searches,
    ...createStorageApi(core, scanner, folders),
    ...onFirstUse<HashApi>(HASH_METHODS, async () => {
      const { createHashApi } = await import('./hash-api.ts');
      return createHashApi({ read: (work) => reader.read(work), probe: (file) => workforce.probe(file) });
    }),

    async search(query, options) {
      // The same query again is no key press: the page is following a scan.
      if (options?.typing && query !== lastTyped) {
        lastTyped = query;
        // On a small machine the walk takes one of the turns that the workers leave.
        if (workforce.size <= 2) core.activities.turns.keyPressed(1, 4);
        else core.activities.turns.keyPressed();
        workforce.giveWay();
      }
      const result = await searches.search(query, options);
      if (!options?.marks || result.hits.length === 0) return result;
      const marksOf = await reader.read(({ searcher }) => nameMarker(query, options, searcher));
      return { ...result, hits: result.hits.map((hit) => ({ ...hit, marks: marksOf(hit) })) };
    },

    async start(given, closedProperly) {
      listener = given;
      const view = await reader.read(async (opened) => opened);
      if (view.folders.length === 0) return;
      core.tidyLater();
      await Promise.all([warmed, closedProperly && Suspects.acquit(store)]);
      await scanner.catchUp();
    },

    async returned() {
      // A frozen tab may have missed the news of a commit.
      await reader.latest();
      await Promise.all([noticeConnections(), scanner.catchUp()]);
    },

    async preload() {
      await Promise.all([import('./file-api.ts'), import('./hash-api.ts')]);
    },

    handleOf: (name) => reader.read((view) => connections.handleOf(view.folder(name))),
  };
}
