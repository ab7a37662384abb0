import type { Plugin } from 'vite';

const FORMAT_TABLES = /\/src\/extract\/(index|(\w+\/)?formats)\.ts$/;

/**
 * The library worker looks up the formats' versions, and never reads a file. Since each worker is bundled apart, the
 * table would bring it a second copy of every reader, for a first visit to cache.
 */
export function readersOnce(): Plugin {
  let isLibraryWorker = false;
  return {
    name: 'onceover:readers-once',
    enforce: 'pre',
    buildStart: ({ input }) => void (isLibraryWorker = Object.values(input).join().includes('/library.worker.ts')),
    resolveId: (_id, importer, { kind }) =>
      isLibraryWorker && kind === 'dynamic-import' && FORMAT_TABLES.test(importer ?? '')
        ? { id: 'onceover:only-in-ingest-workers', external: true }
        : null,
  };
}
