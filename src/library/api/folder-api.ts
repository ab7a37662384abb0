import type { AddOptions, FolderApi, FolderInfo, ScanResult } from '../types/folders.ts';
import type { CommitView } from '../commits/commit-view.ts';
import { usableName } from '../folders/folder-record.ts';
import { HandleSource } from '../folders/handle-source.ts';
import { ListSource } from '../folders/list-source.ts';
import { Identifier, type Offer } from '../scan/identify.ts';
import { Suspects } from '../scan/suspects.ts';
import type { Locate } from '../scan/scanner.ts';
import { totalsOf } from '../reports/tallies.ts';
import { forgetUnusedPages } from '../scan/unused-pages.ts';
import type { Needs } from './services.ts';

export function createFolderApi(
  needs: Needs<
    | 'activities'
    | 'connections'
    | 'reader'
    | 'journal'
    | 'store'
    | 'vault'
    | 'writer'
    | 'scanner'
    | 'savedSettings'
    | 'reanalysis'
  >,
): FolderApi {
  const { activities, connections, reader, journal, store, vault, writer, scanner, reanalysis } = needs;

  /** Whoever asks for a scan wants the index complete, so an update that was cancelled or lacked room goes on. */
  async function thenUpdate(scan: Promise<ScanResult>): Promise<ScanResult> {
    const result = await scan;
    reanalysis.start();
    return result;
  }

  function add(offer: Offer, options: AddOptions | undefined): Promise<ScanResult> {
    const locate: Locate = async (view) => {
      await offer.source.reach();
      const folder = await new Identifier(connections, view, offer).recordFor(options?.as);
      await connections.keep(folder, offer.source);
      return { folder, source: offer.source };
    };
    return thenUpdate(scanner.scan(options?.as ?? offer.name, locate, options));
  }

  return {
    addFolder: async (handle, options) => add(offerOfHandle(handle), options),
    addFiles: async (name, files, options) => add(offerOfList(name, files), options),

    async identify(given) {
      const offer = 'files' in given ? offerOfList(given.name, given.files) : offerOfHandle(given);
      return reader.read((view) => new Identifier(connections, view, offer).identify());
    },

    rescan: (name, options) => thenUpdate(scanner.rescan(name, options)),

    async removeFolder(name) {
      activities.cancel(name);
      await activities.inTurn(
        name,
        async () => {
          const mayErase = async (): Promise<boolean> => !vault.opened && (await journal.read()).size === 0;
          const folders = await writer.removeFolder(name, mayErase);
          await connections.keepOnly(folders);
          // Erasing would take the passphrase, and the next folder would be stored without one.
          if (folders.length === 0 && !vault.opened && (await journal.ifEmpty(() => store.erase()))) return;
          await Promise.all([Suspects.acquit(store, name), forgetUnusedPages(store, reader)]);
        },
        'removal',
      );
      // It may have stopped for lack of the room that there is now.
      reanalysis.start();
      await scanner.watches.dropStale();
    },

    folders: () => reader.read((view) => describeFolders(needs, view)),
  };
}

function offerOfHandle(handle: FileSystemDirectoryHandle): Offer {
  if (handle?.kind !== 'directory') throw new Error('addFolder needs the handle of a directory.');
  return { name: usableName(handle.name), source: new HandleSource(handle) };
}

function offerOfList(name: string, files: Array<{ path: string; file: File }>): Offer {
  if (typeof name !== 'string') throw new Error('addFiles needs the name of the folder.');
  return { name: usableName(name), source: new ListSource(files) };
}

async function describeFolders(
  { connections, savedSettings }: Needs<'connections' | 'savedSettings'>,
  view: CommitView,
): Promise<FolderInfo[]> {
  const [overlaps, folders] = await Promise.all([
    connections.overlapsOf(view.folders),
    savedSettings.over(view.folders),
  ]);
  return Promise.all(
    folders.map(async (folder, n) => {
      const { name, hashes, ocr, ocrLanguages, watch, excludes } = folder;
      const { scannedAt, incomplete, excluded, hidden, unlisted, silentChanges } = folder;
      const [connection, totals] = await Promise.all([connections.stateOf(folder), totalsOf(view.segmentsOf(name))]);
      return {
        ...{ name, hashes, ocr, ocrLanguages, watch, excludes },
        ...{ scannedAt, incomplete, excluded, hidden, unlisted, silentChanges },
        ...totals,
        connection,
        beingWritten: folder.beingWritten ?? [],
        readOnce: folder.snapshot,
        overlaps: overlaps[n],
      };
    }),
  );
}
