import { checkSegment, type Manifest, type SegmentInfo } from '../../index/index.ts';
import { bytesOf, readManifest, writeManifest } from '../../index/codec/manifest.ts';
import { DamagedIndexError, StorageError, type Store } from '../../store/index.ts';
import { newId } from '../../store/store.ts';
import type { FolderApi } from '../types/folders.ts';
import type { StorageApi } from '../types/storage.ts';
import type { LibraryData } from '../folders/folder-record.ts';
import { FolderGoneError } from '../folders/source.ts';
import { forgetUnusedPages } from '../scan/unused-pages.ts';
import { KEY_GONE } from '../passphrase/vault.ts';
import { type KeyNeeds, loadKeyholder } from './passphrase-api.ts';
import type { Needs } from './services.ts';

export interface WorkerStorageApi extends StorageApi {
  /** Not every browser can send a stream to a worker. */
  writeBackup(write: (bytes: Uint8Array) => Promise<void>): Promise<void>;
}

/** These work from the manifest alone, since they are needed most when a segment does not open. */
export function createStorageApi(
  needs: KeyNeeds &
    Needs<
      | 'keyring'
      | 'reader'
      | 'writer'
      | 'connections'
      | 'activities'
      | 'scanner'
      | 'savedSettings'
      | 'reanalysis'
      | 'announceChange'
      | 'allowance'
      | 'journal'
      | 'announceReview'
    >,
  folders: FolderApi,
): WorkerStorageApi {
  const { store, reader, writer, connections, activities, scanner, reanalysis, announceChange, allowance } = needs;
  const { journal, announceReview, savedSettings, vault, events, channel } = needs;

  const inTurn = <T>(work: () => Promise<T>): Promise<T> => activities.inTurn('the library', work);

  async function forgetIndex(): Promise<void> {
    await connections.keepOnly([]);
    reader.forget();
    announceChange();
  }

  /** In the place of a damaged manifest. Erasing would take the review too. */
  async function startEmpty(): Promise<void> {
    const generation = ((await store.readManifest())?.generation ?? 0) + 1;
    await writeManifest(store, { generation, id: newId(), segments: [] });
    await forgetIndex();
    await writer.sweep();
  }

  /** Gives the scans that bring back what was dropped, by folder. */
  async function dropDamaged(): Promise<{ dropped: number; scans: Array<[string, () => Promise<unknown>]> }> {
    const manifest = await soundManifest(store);
    if (manifest instanceof Error) {
      const handles = await connections.allHandles();
      await startEmpty();
      return { dropped: 1, scans: handles.map((handle) => [handle.name, () => folders.addFolder(handle)]) };
    }
    const damaged = [...(await faultsOf(store, manifest)).keys()];
    const names = new Set(damaged.map(({ group }) => group));
    if (damaged.length) {
      const marked = manifest.data?.folders.map((one) =>
        names.has(one.name) ? { ...one, incomplete: true, membersInDoubt: true } : one,
      );
      await writer.commit(() => ({
        drop: ({ id }) => damaged.some((segment) => segment.id === id),
        data: { ...manifest.data, folders: marked ?? [] },
      }));
    }
    return { dropped: damaged.length, scans: [...names].map((name) => [name, () => scanner.rescan(name)]) };
  }

  return {
    async check() {
      const sound = new Set<string>();
      for (;;) {
        const manifest = await soundManifest(store);
        if (manifest instanceof Error) return [manifest.message];
        const faults = await faultsOf(store, manifest, sound);
        // A segment that a writer has replaced meanwhile lacks its blocks, and is no fault.
        if (faults.size && (await readManifest(store)).id !== manifest.id) continue;
        return [...faults].map(([{ group }, fault]) => `${group}: ${fault}`);
      }
    },

    async repair() {
      const { dropped, scans } = await inTurn(dropDamaged);
      reanalysis.start();
      const outcome = { dropped, rescanned: [] as string[], waiting: [] as string[] };
      for (const [name, scan] of scans) {
        try {
          await scan();
          outcome.rescanned.push(name);
        } catch (error) {
          if (!(error instanceof FolderGoneError)) throw error;
          outcome.waiting.push(name);
        }
      }
      return outcome;
    },

    async storage() {
      const [manifest, allowed] = await Promise.all([soundManifest(store), allowance()]);
      return { bytes: manifest instanceof Error ? 0 : bytesOf(manifest.segments), ...allowed };
    },

    async erase() {
      activities.cancel();
      needs.keyring.clear();
      await inTurn(async () => {
        const hadPassphrase = (await vault.knownState().catch(() => 'none')) !== 'none';
        await store.erase();
        if (hadPassphrase) {
          channel.post(KEY_GONE);
          events.emit({ type: 'passphrase', state: 'none' });
        }
        await forgetIndex();
      });
      announceReview();
      await scanner.watches.dropStale();
    },

    async writeBackup(write) {
      const { writeBackup } = await import('../export/backup.ts');
      await activities.inTurn(
        'the library',
        async () => {
          // What the user has just excluded stays out. But a full disk is no reason to refuse a backup.
          await savedSettings.commit().catch((error: unknown) => {
            if (!(error instanceof StorageError)) throw error;
          });
          const [manifest, review] = [await readManifest<LibraryData>(store), (await journal.read()).whole];
          const writePlain = (to: typeof write): Promise<void> => writeBackup(store, manifest, review, to);
          if (!vault.opened) return writePlain(write);
          const key = await (await loadKeyholder(needs)).forBackup(vault.opened);
          await (await import('../export/encrypted-backup.ts')).writeEncrypted(key, write, writePlain);
        },
        'backup',
      );
    },

    async restore(blob, options) {
      const backup = await (await import('../export/backup.ts')).Backup.open(blob, options?.passphrase);
      const { segments, data, review } = backup.header;
      activities.cancel();
      await inTurn(async () => {
        if ((await soundManifest(store)) instanceof Error) await startEmpty();
        // What was kept encrypted is never written plain.
        if (backup.passphrase && !vault.opened) await (await loadKeyholder(needs)).set(backup.passphrase);
        try {
          await backup.unpackInto(store);
          await writer.replaceAll(segments, data);
          // A backup of format 1 has no review to put in the place of this one.
          if (review) await journal.replace(review);
          announceReview();
          await connections.keepOnly(data.folders);
        } finally {
          await Promise.allSettled([writer.sweep(), forgetUnusedPages(store, reader)]);
        }
      });
      reanalysis.start();
      await scanner.watches.dropStale();
      await scanner.watches.catchUp({ all: true });
    },
  };
}

function soundManifest(store: Store): Promise<Manifest<LibraryData> | DamagedIndexError> {
  return readManifest<LibraryData>(store).catch((error: unknown) => {
    if (error instanceof DamagedIndexError) return error;
    throw error;
  });
}

/** Passes over the segments whose ids are in `sound`, and adds to them. */
async function faultsOf(
  store: Store,
  { segments }: Manifest,
  sound = new Set<string>(),
): Promise<Map<SegmentInfo, string>> {
  const faults = new Map<SegmentInfo, string>();
  for (const segment of segments.filter(({ id }) => !sound.has(id))) {
    const fault = await checkSegment(store, segment);
    if (fault) faults.set(segment, fault);
    else sound.add(segment.id);
  }
  return faults;
}
