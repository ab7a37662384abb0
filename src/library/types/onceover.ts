// The public API. docs/api.md describes it for users.
import type { Algorithm, FileType, Hashes, Metadata, Status } from '../../document/file.ts';
import type { Place } from '../../document/places.ts';
import type { RecognisedPage } from '../../extract/types.ts';
import type {
  Completion,
  Explanation,
  Hit,
  MatchList,
  MatchOptions,
  MatchWindow,
  Range,
  SearchOptions,
  SearchResult,
} from '../../search/types.ts';
import type { HashApi } from './hashes.ts';

export interface FolderSettings {
  /** Besides SHA-256, which is always there. */
  hashes: Algorithm[];
  ocr: boolean;
  /** Tesseract's codes. */
  ocrLanguages: string[];
  watch: boolean;
  /** Lines in .gitignore syntax. */
  excludes: string[];
}

/** A setting that is left out stays as the folder has it. */
export interface ScanOptions extends Partial<FolderSettings> {
  /** Read even the files whose size and time are unchanged. */
  verify?: boolean;
  /** Names that the browser hides from the folder's handle, relative to it, where a drop showed them. */
  hidden?: string[];
}

export interface ScanResult {
  added: number;
  changed: number;
  removed: number;
  unchanged: number;
  bytesRead: number;
}

export interface FileEntry {
  path: string;
  size: number;
  modified: number;
  hashes: Hashes;
  status: Status;
  /** For people. Present for `encrypted`, `damaged`, `unreadable` and `too-large`. */
  reason?: string;
}

/** Everything that is known of a file without opening its stored text. */
export interface FileRecord extends FileEntry {
  type: FileType;
  /** The format's id, such as `docx`. */
  format: string;
  /** An ISO 639-1 code; empty when it could not be told. */
  language: string;
  title: string;
  /** When its bytes were last really read. */
  readAt: number;
  /** How many containers lie around it: 0 for a file on disk. */
  depth: number;
  pagesWithoutText: number;
}

export interface FileDetails extends FileRecord {
  metadata: Metadata;
  textLength: number;
  /** Some of its text was recognised in pictures. */
  recognised: boolean;
  /** The other paths with the same content. */
  copies: string[];
  /** The paths of its own members. */
  members: string[];
  /** On request: the terms that the index holds for its `name`, `title` and `author`, where it has any. */
  terms?: Record<string, string[]>;
}

/** Where the query matches in a hit's path and title. Each is ascending, without overlaps. */
export interface NameMarks {
  path: Range[];
  title: Range[];
}

export interface LibraryHit extends Hit {
  marks?: NameMarks;
}

export interface LibrarySearchOptions extends SearchOptions {
  /** Give each hit its `marks`. Default false. */
  marks?: boolean;
}

export interface LibrarySearchResult extends SearchResult {
  hits: LibraryHit[];
}

/** A file whose content changed while its size and time did not. */
export interface SilentChange {
  path: string;
  before: string;
  after: string;
  foundAt: number;
}

export interface FolderInfo extends FolderSettings {
  name: string;
  /** `snapshot`: given as a list of files, so it cannot be watched or reconnected, only picked again. */
  connection: 'connected' | 'needs-permission' | 'missing' | 'snapshot';
  files: number;
  bytes: number;
  /** When a scan last ran to its end; undefined if none has. */
  scannedAt?: number;
  /** The last scan was cancelled or cut short. */
  incomplete: boolean;
  /** Files and whole sub-folders that the patterns left out. */
  excluded: number;
  hidden: string[];
  /** Sub-folders that could not be listed. What was known of them is kept. */
  unlisted: Array<{ path: string; reason: string }>;
  /** Other known folders that lie inside this one or around it, so that their files are found twice. */
  overlaps: Array<{ folder: string; lies: 'inside' | 'around' }>;
  silentChanges: SilentChange[];
  /** Files that are `encrypted`, `damaged`, `unreadable` or `too-large`. */
  problems: number;
  /** What text recognition could still add. */
  withoutText: { files: number; pages: number };
}

export interface Activity {
  folder: string;
  /** `waiting`: for another scan, in this tab or another. */
  phase: 'waiting' | 'scanning' | 'recognising';
  paused: boolean;
  /** The totals still grow. */
  listing: boolean;
  filesDone: number;
  filesTotal: number;
  bytesDone: number;
  bytesTotal: number;
  pagesDone: number;
  pagesTotal: number;
  bytesPerSecond: number;
  secondsLeft?: number;
}

export type LibraryEvent =
  /** The index or a folder changed, in this tab or another. */
  | { type: 'changed' }
  | { type: 'activity'; activities: Activity[] }
  /** Work that nobody awaits has failed, such as the rescan of a watched folder. */
  | { type: 'error'; message: string };

export interface Overview {
  files: number;
  bytes: number;
  byType: Tally[];
  byYear: Tally[];
  /** The picked folders, then the folders directly in them. */
  byFolder: Tally[];
  /** Files that could not be read, by status. */
  byProblem: Tally[];
}

export interface Tally {
  value: string;
  files: number;
  bytes: number;
}

export interface Onceover extends HashApi {
  /** Indexes a folder, or refreshes one already known. Resolves when all of it is committed. */
  addFolder(folder: FileSystemDirectoryHandle, options?: ScanOptions): Promise<ScanResult>;
  /** The same without a handle. Paths are relative to the folder; the same name again refreshes it. */
  addFiles(name: string, files: Array<{ path: string; file: File }>, options?: ScanOptions): Promise<ScanResult>;
  /** Refreshes a known folder, and keeps the settings given. */
  rescan(name: string, options?: ScanOptions): Promise<ScanResult>;
  /** Asks for a lapsed permission, then rescans. Call it from a click. */
  reconnect(name: string): Promise<ScanResult>;
  removeFolder(name: string): Promise<void>;
  folders(): Promise<FolderInfo[]>;

  /** These act on this tab's scans and recognition. A cancelled scan keeps its commits and rejects with an `AbortError`. */
  pause(): Promise<void>;
  resume(): Promise<void>;
  cancel(): Promise<void>;
  /** The promise gives the function that ends the subscription. */
  subscribe(listener: (event: LibraryEvent) => void): Promise<() => void>;

  /** Every file and container member, readable or not. */
  files(): Promise<FileEntry[]>;
  /** Those that are `encrypted`, `damaged`, `unreadable` or `too-large`. */
  problems(): Promise<FileEntry[]>;
  details(path: string, options?: { terms?: boolean }): Promise<FileDetails>;
  overview(): Promise<Overview>;
  /** The text that was extracted from a file or member. */
  text(path: string): Promise<string>;
  /** A part of it, with the places that hold in that part, by offset in the whole text. */
  excerpt(path: string, start: number, end: number): Promise<{ text: string; places: Array<[number, Place]> }>;
  /** What the sinks catch in its text, the most frequent first. */
  caught(path: string): Promise<{ urls: string[]; emails: string[]; entities: string[] }>;
  /** The words recognised on a page, with their boxes. */
  recognisedPage(path: string, page: number): Promise<RecognisedPage | undefined>;
  /** The bytes of a file or member, from the folder itself, which must be connected. */
  original(path: string): Promise<File>;

  search(query: string, options?: LibrarySearchOptions): Promise<LibrarySearchResult>;
  matches(path: string, query: string, options?: MatchOptions & MatchWindow): Promise<MatchList>;
  explain(path: string, query: string, options?: MatchOptions): Promise<Explanation>;
  complete(query: string, limit?: number): Promise<Completion[]>;
  /** Files on the same subject, by term vectors. */
  similar(path: string, limit?: number): Promise<Array<{ path: string; score: number }>>;

  /** Verifies the stored index. Empty when it is sound. */
  check(): Promise<string[]>;
  /** Drops the damaged segments, and reads their files again in the folders that are connected. */
  repair(): Promise<{ dropped: number; rescanned: string[]; waiting: string[] }>;
  /** `bytes` counts our own blocks. */
  storage(): Promise<{ bytes: number; quota?: number; persistent: boolean }>;
  /** Removes every folder, and all else that the library has stored. */
  erase(): Promise<void>;
  /** Writes the whole library to `to`, and closes it. */
  backup(to: WritableStream<Uint8Array>): Promise<void>;
  /** Replaces the library. A backup that is cut or altered is refused, and changes nothing. */
  restore(backup: Blob): Promise<void>;
}
