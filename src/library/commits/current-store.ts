import { FORMAT, type Manifest, packManifest, unpackManifest } from '../../index/codec/manifest.ts';
import { loadCodecs } from '../../store/codecs.ts';
import { forwarding } from '../../store/forwarding.ts';
import { DamagedIndexError, type LibraryStore } from '../../store/index.ts';
import type { LibraryData } from '../folders/folder-record.ts';
import { migrate } from './migrations.ts';
import { withdrawnIds } from './withdrawals.ts';

/** The store as the library sees it: its manifest has today's format, and no folder that was withdrawn. */
export const currentStore = (store: LibraryStore): LibraryStore => ({
  ...forwarding(store),
  async readManifest() {
    const [withdrawn, record] = await Promise.all([withdrawnIds(store), store.readManifest()]);
    if (!record || (record.format === FORMAT && withdrawn.length === 0)) return record;
    await loadCodecs();
    try {
      return packManifest(without(migrate(unpackManifest<LibraryData>(record), record.format), withdrawn));
    } catch (error) {
      // Its reader meets the damage again, and a repair needs its generation.
      if (error instanceof DamagedIndexError) return record;
      throw error;
    }
  },
});

function without(manifest: Manifest<LibraryData>, ids: readonly string[]): Manifest<LibraryData> {
  const { id, segments, data } = manifest;
  const gone = data?.folders.filter((folder) => ids.includes(folder.id)) ?? [];
  if (!data || gone.length === 0) return manifest;
  return {
    ...manifest,
    // A reader must take it for another commit.
    id: [id, ...ids].join('-'),
    segments: segments.filter(({ group }) => !gone.some(({ name }) => name === group)),
    data: { ...data, folders: data.folders.filter((folder) => !gone.includes(folder)) },
  };
}
