import { CodedError } from '../../document/errors.ts';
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
  needs: Needs<'activities' | 'connections' | 'reader' | 'store' | 'writer' | 'scanner'>,
): FolderApi {
  const { activities, connections, reader, store, writer, scanner } = needs;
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
        const { data } = await writer.commit(({ data }) => {
          const folders = data?.folders.filter((folder) => folder.name !== name) ?? [];
          if (folders.length === (data?.folders.length ?? 0)) {
            throw new CodedError('unknown-folder', `The library has no folder called “${name}”.`);
          }
          return { drop: ({ group }) => group === name, data: { ...data, folders } };
        });
        await connections.keepOnly(data?.folders ?? []);
        await Promise.all([writer.sweep(), Suspects.acquit(store, name), forgetUnusedPages(store, reader)]);
        if (!data?.folders.length) await store.erase();
      });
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
