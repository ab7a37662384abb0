import type { IndexReader, SegmentReader } from '../../index/types.ts';
import type { FileRecord } from '../types/onceover.ts';
import type { FolderRecord } from '../folders/folder-record.ts';

export interface IndexedFile extends FileRecord {
  segment: SegmentReader;
  doc: number;
  /** Its extractor's version, and the languages that it was recognised in. */
  version: number;
  ocr: string;
}

/** The library as of one commit. The same object serves until the next, so it can key a WeakMap. */
export interface LibraryView {
  readonly index: IndexReader;
  readonly folders: readonly FolderRecord[];
  /** Live files and members, of one folder or of all. Throws for an unknown folder. */
  records(folder?: string): Promise<readonly IndexedFile[]>;
  /** Throws for an unknown path. */
  record(path: string): Promise<IndexedFile>;
  /** Throws for an unknown folder. */
  folder(name: string): FolderRecord;
}
