import type { Reader } from '../commits/reader.ts';
import type { Locks } from '../host/host.ts';
import { WRITER_LOCK } from '../host/writer-lock.ts';
import type { Journal } from './journal.ts';

/**
 * Gives a function to call at each commit. It queues for the writer's lock, and so notes where the reviewed files are
 * after the scan that is running and before the next. That is how an edit and a later rename are both followed.
 */
export function followFiles({
  reader,
  journal,
  locks,
}: {
  reader: Reader;
  journal: Journal;
  locks: Locks;
}): () => void {
  let queued = false;
  async function settle(): Promise<void> {
    queued = false;
    if ((await journal.read()).dossiers.size === 0) return;
    const { bindingIn } = await import('./review.ts');
    await reader.read(({ searcher, folders }) => {
      const scanned = new Set(folders.filter(({ incomplete }) => !incomplete).map(({ name }) => name));
      const isScanned = (path: string): boolean => scanned.has(path.split('/', 1)[0]);
      return journal.change(async () => (await bindingIn(searcher.corpus, journal)).settled(isScanned));
    });
  }
  return () => {
    if (queued) return;
    queued = true;
    // If it fails, the files are still found from where they were.
    locks.request(WRITER_LOCK, settle).catch(() => (queued = false));
  };
}
