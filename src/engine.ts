// `onceover/engine`: analysis, documents, the index and search. None of it needs a page or a file system.
export * from './analysis/index.ts';
export * from './document/index.ts';
export * from './store/index.ts';
export { IdbStore } from './browser/idb-store.ts';
export * from './index/index.ts';
export * from './search/index.ts';
export type * from './fields/hits.ts';
export { FILE_SCHEMA } from './fields/index.ts';
export { Searcher } from './fields/searcher.ts';
