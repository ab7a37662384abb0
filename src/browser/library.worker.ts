import { expose } from 'comlink';
import { createLibrary } from '../library/api/index.ts';
import { DATABASE } from '../library/workforce.ts';
import { IdbStore } from './idb-store.ts';
import { Pool } from './pool.ts';

const spawn = (): Worker => new Worker(new URL('./ingest.worker.ts', import.meta.url), { type: 'module' });

expose(createLibrary(new IdbStore(DATABASE), new Pool(spawn, navigator.hardwareConcurrency || 2)));
