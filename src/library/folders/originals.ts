import { ReadError } from '../../ingest/read-file.ts';
import type { FolderRecord } from './folder-record.ts';
import type { FolderSource } from './source.ts';

/** The file on disk at a path of the library. It rejects with `FolderGoneError` if it is the folder that is gone. */
export function originalAt(path: string, folder: FolderRecord, source: FolderSource): Promise<File> {
  return source.file(path.slice(folder.name.length + 1)).catch(async (error: unknown) => {
    await source.reach();
    const gone = error instanceof Error && error.name === 'NotFoundError';
    const cause = gone ? 'It has been moved or deleted since the last scan.' : new ReadError(error).message;
    throw new Error(`${path} cannot be opened. ${cause}`);
  });
}
