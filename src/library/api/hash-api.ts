// Whatever needs the CSV library is loaded on first use, so that opening the library stays quick.
import type { Status } from '../../document/file.ts';
import type { LibraryView } from '../commits/view.ts';
import type { HashApi } from '../types/hashes.ts';
import { duplicateReport, identicalFiles } from '../reports/duplicates.ts';
import { lookUp, nearDuplicates } from '../reports/near-duplicates.ts';
import { nearDuplicatePairs } from '../reports/near-pairs.ts';
import { bulkFile } from '../export/opensearch-bulk.ts';

export interface HashHost {
  /** May run `work` again on a newer commit. */
  read<T>(work: (view: LibraryView) => Promise<T>): Promise<T>;
  /** Runs one file through the pipeline without adding it. */
  probe(file: File): Promise<{ sha256: string; fingerprint: Uint8Array; text: string; status: Status }>;
}

export function createHashApi(host: HashHost): HashApi {
  return {
    duplicates: () => host.read(async (view) => identicalFiles(await view.records())),
    duplicateReport: () => host.read(duplicateReport),
    exportDuplicates: async () =>
      (await import('../reports/duplicates-csv.ts')).duplicatesCsv(await host.read(duplicateReport)),
    nearDuplicates: (path) => host.read((view) => nearDuplicates(view, path)),
    nearDuplicatePairs: () => host.read(nearDuplicatePairs),
    async lookUp(file) {
      if (!(file instanceof File)) throw new Error('lookUp needs a File.');
      const { sha256, fingerprint, text, status } = await host.probe(file);
      if (!sha256) throw new Error(`“${file.name}” could not be read.`);
      return { sha256, status, text, ...(await host.read((view) => lookUp(view, { sha256, fingerprint, text }))) };
    },

    exportHashes: (folder, format) =>
      host.read(async (view) => (await import('../reports/list-writer.ts')).exportHashes(view, folder, format)),
    hashList: (folder, format) =>
      host.read(async (view) => (await import('../reports/list-writer.ts')).hashList(view, folder, format)),
    audit: (folder, list, options) =>
      host.read(async (view) => (await import('../reports/audit.ts')).audit(view, folder, list, options)),
    compareFolders: (original, copy) =>
      host.read(async (view) => (await import('../reports/audit.ts')).compareFolders(view, original, copy)),

    stamp: (folders) => host.read(async (view) => (await import('../reports/stamp.ts')).stampOf(view, folders)),

    openSearchMapping: async () =>
      `${JSON.stringify((await import('../export/opensearch-mapping.ts')).INDEX_DEFINITION, null, 2)}\n`,
    openSearchBulk: (cursor) => host.read((view) => bulkFile(view, cursor)),
  };
}
