import type { FolderApi, FolderInfo } from '../types/folders.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { Connections } from '../folders/connections.ts';
import { usableName } from '../folders/folder-record.ts';
import { HandleSource } from '../folders/handle-source.ts';
import { ListSource } from '../folders/list-source.ts';
import { identifyHandle, identifyList } from '../scan/identify.ts';
import { Suspects } from '../scan/suspects.ts';
import type { Locate } from '../scan/scanner.ts';
import { totalsOf } from '../reports/tallies.ts';
import { forgetUnusedPages } from '../scan/unused-pages.ts';
import type { Needs } from './services.ts';

export function createFolderApi(
  needs: Needs<'activities' | 'connections' | 'reader' | 'store' | 'writer' | 'scanner' | 'reanalysis'>,
): FolderApi {
  const { activities, connections, reader, store, writer, scanner, reanalysis } = needs;
  return {
    async addFolder(handle, options) {
      if (handle?.kind !== 'directory') throw new Error('addFolder needs the handle of a directory.');
      const source = new HandleSource(handle);
      const locate: Locate = async (view) => {
        await source.reach();
        const folder = await identifyHandle(connections, view, source);
        await connections.keep(folder, source);
        return { folder, source };
      };
      return scanner.scan(usableName(handle.name), locate, options);
    },

    async addFiles(given, files, options) {
      if (typeof given !== 'string') throw new Error('addFiles needs the name of the folder.');
      const name = usableName(given);
      const source = new ListSource(files);
      const locate: Locate = async (view) => {
        const folder = await identifyList(connections, view, name, source);
        await connections.keep(folder, source);
        return { folder, source };
      };
      return scanner.scan(name, locate, options);
    },

    rescan: (name, options) => scanner.rescan(name, options),

    async removeFolder(name) {
      activities.cancel(name);
      await activities.inTurn(name, async () => {
        const folders = await writer.removeFolder(name);
        await connections.keepOnly(folders);
        if (folders.length === 0) return store.erase();
        await Promise.all([Suspects.acquit(store, name), forgetUnusedPages(store, reader)]);
      });
      // It may have stopped for lack of the room that there is now.
      reanalysis.start();
      await scanner.dropStaleWatches();
    },

    folders: () => reader.read((view) => describeFolders(connections, view)),
  };
}

async function describeFolders(connections: Connections, view: CommitView): Promise<FolderInfo[]> {
  const overlaps = await connections.overlapsOf(view.folders);
  return Promise.all(
    view.folders.map(async (folder, n) => {
      const { name, hashes, ocr, ocrLanguages, watch, excludes } = folder;
      const { scannedAt, incomplete, excluded, hidden, unlisted, silentChanges } = folder;
      const [connection, totals] = await Promise.all([connections.stateOf(folder), totalsOf(view.segmentsOf(name))]);
      return {
        ...{ name, hashes, ocr, ocrLanguages, watch, excludes },
        ...{ scannedAt, incomplete, excluded, hidden, unlisted, silentChanges },
        ...totals,
        connection,
        overlaps: overlaps[n],
      };
    }),
  );
}
