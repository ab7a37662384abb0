import type { IndexReader, SegmentReader } from '../../index/types.ts';
import type { FileRecord } from '../types/onceover.ts';
import type { FolderRecord } from '../folders/folder-record.ts';

export interface IndexedFile extends FileRecord {
  segment: SegmentReader;
  doc: number;
}

/** The library as of one commit. The same object serves until the next, so it can key a WeakMap. */
export interface LibraryView {
  readonly index: IndexReader;
  /** Live files and members, of one folder or of all. Throws for an unknown folder. */
  records(folder?: string): Promise<readonly IndexedFile[]>;
  /** Throws for an unknown path. */
  record(path: string): Promise<IndexedFile>;
  /** Throws for an unknown folder. */
  folder(name: string): FolderRecord;
}
