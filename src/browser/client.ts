import type { Onceover } from '../library/types/onceover.ts';
import { connect } from './connection.ts';

export function openOnceover(): Onceover {
  const library = connect(() => new Worker(new URL('./library.worker.ts', import.meta.url), { type: 'module' }));
  void wakeStorage().catch(() => {});
  return library;
}

/** The browser opens its database files while the worker loads. A failure is the worker's to report. */
const wakeStorage = async (): Promise<unknown> => indexedDB.databases();
