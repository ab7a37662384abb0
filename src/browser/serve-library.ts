import { expose } from 'comlink';
import { createLibrary } from '../library/api/index.ts';
import { loadStemming } from '../search/forms/word-forms.ts';
import { carryErrorCodes } from './carry-errors.ts';
import { browserHost } from './host.ts';
import { startCodecs } from './start-codecs.ts';

const spawn = (): Worker => new Worker(new URL('./ingest.worker.ts', import.meta.url), { type: 'module' });

/** Opens the library, and answers the calls that this worker gets from now on. */
export function serveLibrary(): void {
  carryErrorCodes();
  startCodecs();
  expose(createLibrary(browserHost(spawn)));
  // This fills the wait for the first reads. A search meets a failure again.
  loadStemming().catch(() => {});
}
