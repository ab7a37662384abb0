// The part of the public API that puts the hashes to work. docs/hashes.md describes it for users.
import type { Algorithm, Status } from '../../document/file.ts';

export const LIST_FORMATS = ['sha256sum', 'md5sum', 'sha1sum', 'b3sum', 'hashdeep', 'csv'] as const;
export type ListFormat = (typeof LIST_FORMATS)[number];

export interface DuplicateFiles {
  sha256: string;
  size: number;
  paths: string[];
}

/** Folders that hold the same names with the same content. `files` and `size` are those of one of them. */
export interface DuplicateFolders {
  files: number;
  size: number;
  paths: string[];
  /** For people: what may lie in them, and was not compared. */
  uncompared?: string;
}

export interface DuplicateReport {
  /** The most wasted bytes first. What a line of folders accounts for is not repeated file by file. */
  lines: Array<(({ kind: 'files' } & DuplicateFiles) | ({ kind: 'folders' } & DuplicateFolders)) & { wasted: number }>;
  wasted: number;
}

export interface NearDuplicate {
  path: string;
  /** The share of their runs of words that two texts have in common, from 0 to 1. Only the very same words give 1. */
  resemblance: number;
}

/** One path stands for all identical files. In a long list, most resemblances are the fingerprints' estimates. */
export interface NearDuplicatePair {
  paths: [string, string];
  resemblance: number;
}

export interface LookUp {
  sha256: string;
  status: Status;
  /** The text that was extracted from the file. */
  text: string;
  copies: string[];
  nearCopies: NearDuplicate[];
}

export interface PathProblem {
  path: string;
  reason: string;
}

export interface HashList {
  text: string;
  files: number;
  /** Files and sub-folders that are known to be there, but have no hash to list. */
  omitted: PathProblem[];
}

/** When the bytes of a folder's files were really read, in milliseconds since 1970. */
export interface ReadTimes {
  oldest: number;
  newest: number;
}

/** Paths are relative to the folder, and sorted. */
export interface AuditReport {
  matched: string[];
  changed: string[];
  missing: string[];
  added: string[];
  moved: Array<{ from: string; to: string }>;
  /** Listed names that this browser cannot show, so neither matched nor missing. */
  invisible: string[];
  /** Listed, but left out by the folder's patterns. */
  excluded: string[];
  /** There is no telling: the file could not be read, say, or its sub-folder could not be listed. */
  unchecked: PathProblem[];
  /** The two hashes of each path in `changed`. */
  changes: Array<{ path: string; algorithm: Algorithm; expected: string; found: string }>;
  /** Lines of the list that could not be read, counted from 1. */
  badLines: Array<{ line: number; reason: string }>;
  /** For people: what was assumed, such as the start that was cut from the listed paths. */
  notes: string[];
  /** For people: why it cannot be said that everything matches, even if every verdict is `matched`. */
  limits: string[];
  /** The time that the report speaks of: when the last whole scan ended, of two folders the earlier. */
  scannedAt?: number;
  /** Absent when no file was read. */
  read?: ReadTimes;
}

export interface AuditOptions {
  /** Report the lines that cannot be read in `badLines`. By default such a line refuses the list. */
  skipBadLines?: boolean;
}

export interface BulkFile {
  /** JSON Lines for OpenSearch's `_bulk`. Empty only when the library is. */
  body: Blob;
  /** Files and members whose first part is in this body. */
  files: number;
  /** Absent after the last file. */
  next?: string;
}

export interface HashApi {
  /** Groups of identical, non-empty files, the most wasted bytes first. */
  duplicates(): Promise<DuplicateFiles[]>;
  /** The same, with folders that are whole copies of each other as one line. */
  duplicateReport(): Promise<DuplicateReport>;
  /** That report as CSV, one row a path. */
  exportDuplicates(): Promise<string>;
  /** Files with nearly the same text, the closest first. Identical files are left to `duplicates`. */
  nearDuplicates(path: string): Promise<NearDuplicate[]>;
  /** Each file that has a near duplicate, with its closest. The closest pairs come first. */
  nearDuplicatePairs(): Promise<NearDuplicatePair[]>;
  /** Finds the copies and near copies of a file, without adding it. */
  lookUp(file: File): Promise<LookUp>;

  /** A hash list with paths relative to the folder, without container members. */
  exportHashes(folder: string, format: ListFormat): Promise<string>;
  /** The same, with what had to be left out beside it. */
  hashList(folder: string, format: ListFormat): Promise<HashList>;
  /** Holds a hash list against the folder's last scan. */
  audit(folder: string, list: string, options?: AuditOptions): Promise<AuditReport>;
  /** Audits `copy` with the files of `original` as the list. */
  compareFolders(original: string, copy: string): Promise<AuditReport>;

  /** A text that changes when files of these folders, or of any, come, go, change or are read better. */
  stamp(folders?: string[]): Promise<string>;

  /** The JSON that creates an OpenSearch index for the bulk files. */
  openSearchMapping(): Promise<string>;
  /** The library as bulk files, one a call. `cursor` is the `next` of the file before. */
  openSearchBulk(cursor?: string): Promise<BulkFile>;
}

export const HASH_METHODS = [
  'duplicates',
  'duplicateReport',
  'exportDuplicates',
  'nearDuplicates',
  'nearDuplicatePairs',
  'lookUp',
  'exportHashes',
  'hashList',
  'audit',
  'compareFolders',
  'stamp',
  'openSearchMapping',
  'openSearchBulk',
] as const satisfies ReadonlyArray<keyof HashApi>;
