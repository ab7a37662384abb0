// Chromium keeps IndexedDB in LevelDB, where deleted records stay on the disk, and count against the quota, until a
// compaction. Deleting even adds a copy of them, to undo it by. No API asks for a compaction, but two things lead to
// one, and neither needs room. tests/library/storage.spec.ts shows whether they still do.
import { deleteDB, openDB } from 'idb';

const ROUNDS = 6;
const ROUND_MS = 300;
/** LevelDB compacts a table after some 130 look-ups have passed through it in vain. */
const MISSES_A_ROUND = 400;

/** Deleting any database compacts the newest records, and has the quota counted afresh. */
export async function deleteScratchDatabase(beside: string, times: number): Promise<void> {
  const name = `${beside}-scratch`;
  for (let n = 0; n < times; n++) {
    // A full disk may refuse a new database.
    (await openDB(name).catch(() => undefined))?.close();
    await deleteDB(name);
  }
}

/** Has the tables compacted that hold these removed files. `lookUp` gives false when the database has been closed. */
export async function compactAround(
  database: string,
  files: readonly string[],
  lookUp: (keys: Array<[file: string, block: number]>) => Promise<boolean>,
): Promise<void> {
  await deleteScratchDatabase(database, 2);
  for (let round = 0, next = 0; round < ROUNDS; round++) {
    // Between two blocks, since a deleted key's own tombstone ends the look-up in the first table.
    const keys = Array.from({ length: MISSES_A_ROUND }, (_, n): [string, number] => [
      files[next++ % files.length],
      n + 0.5,
    ]);
    if (!(await lookUp(keys))) return;
    await new Promise((resume) => setTimeout(resume, ROUND_MS));
  }
  await deleteScratchDatabase(database, 1);
}
