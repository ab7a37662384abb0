import type { FolderInfo, Onceover } from '../types/onceover.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { Core } from '../core.ts';
import { usableName } from '../folders/folder-record.ts';
import { HandleSource } from '../folders/handle-source.ts';
import { ListSource } from '../folders/list-source.ts';
import { Suspects } from '../scan/suspects.ts';
import type { Locate, Scanner } from '../scan/scanner.ts';
import { totalsOf } from '../reports/tallies.ts';
import { forgetUnusedPages } from '../scan/unused-pages.ts';

export type FolderApi = Pick<
  Onceover,
  'addFolder' | 'addFiles' | 'rescan' | 'removeFolder' | 'folders' | 'pause' | 'resume' | 'cancel'
>;

export function createFolderApi(core: Core, scanner: Scanner): FolderApi {
  const { activities, connections, reader, store, writer } = core;
  return {
    async addFolder(handle, options) {
      if (handle?.kind !== 'directory') throw new Error('addFolder needs the handle of a directory.');
      const source = new HandleSource(handle);
      const locate: Locate = async (view) => {
        await source.reach();
        const folder = await connections.identifyHandle(view, source);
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
        const folder = await connections.identifyList(view, name, source);
        await connections.keep(folder, source);
        return { folder, source };
      };
      return scanner.scan(name, locate, options);
    },

    rescan: (name, options) => scanner.rescan(name, options),

    async removeFolder(name) {
      activities.cancel(name);
      await core.inTurn(name, async () => {
        const { data } = await writer.commit(({ data }) => {
          const folders = data?.folders.filter((folder) => folder.name !== name) ?? [];
          if (folders.length === (data?.folders.length ?? 0)) {
            throw new Error(`The library has no folder called “${name}”.`);
          }
          return { drop: ({ group }) => group === name, data: { ...data, folders } };
        });
        await connections.keepOnly(data?.folders ?? []);
        await Promise.all([writer.sweep(), Suspects.acquit(store, name), forgetUnusedPages(store, reader)]);
        if (!data?.folders.length) await store.erase();
      });
      await scanner.dropStaleWatches();
    },

    folders: () => reader.read((view) => describeFolders(core, view)),
    pause: async () => activities.setPaused(true),
    resume: async () => activities.setPaused(false),
    cancel: async () => activities.cancel(),
  };
}

async function describeFolders({ connections }: Core, view: CommitView): Promise<FolderInfo[]> {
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
