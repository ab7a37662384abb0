import type { Algorithm } from '../../document/file.ts';
import { methodsOf } from './methods.ts';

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

export interface AddOptions extends ScanOptions {
  /** The known folder that this is, at a new place or under a new name. Null: it is none of them. Left out, it is guessed. */
  as?: string | null;
}

export type FolderOffer = FileSystemDirectoryHandle | { name: string; files: Array<{ path: string; file: File }> };

export interface Identification {
  /** The folder that it surely is. */
  known?: string;
  /** Otherwise those that it may be, with the shares of their files that it has by path, and also by content. */
  candidates: Array<{ folder: string; there: number; identical: number }>;
}

export interface ScanResult {
  added: number;
  changed: number;
  removed: number;
  unchanged: number;
  bytesRead: number;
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
  /** Files that changed whenever they were read, or hold unlocked text and could not be read. The index has what they held before. */
  beingWritten: string[];
  /** It was last given as a list of files. False for one that only lost its handle, as a restored one has. */
  readOnce: boolean;
  /** Other known folders that lie inside this one or around it, so that their files are found twice. */
  overlaps: Array<{ folder: string; lies: 'inside' | 'around' }>;
  silentChanges: SilentChange[];
  /** Files that are `encrypted`, `damaged`, `unreadable` or `too-large`. */
  problems: number;
  /** Files and members that are `encrypted`, and those that a password has led to. */
  locked: number;
  unlocked: number;
  /** What text recognition could still add. */
  withoutText: { files: number; pages: number };
}

export interface FolderApi {
  /** Indexes a folder, or refreshes one already known. Resolves when all of it is committed. */
  addFolder(folder: FileSystemDirectoryHandle, options?: AddOptions): Promise<ScanResult>;
  /** The same without a handle. Paths are relative to the folder; the same name again refreshes it. */
  addFiles(name: string, files: Array<{ path: string; file: File }>, options?: AddOptions): Promise<ScanResult>;
  /** Which known folder this is, for asking the user before it is added. */
  identify(folder: FolderOffer): Promise<Identification>;
  /** Refreshes a known folder. The settings given are kept, even if it is cancelled or cannot be reached. */
  rescan(name: string, options?: ScanOptions): Promise<ScanResult>;
  removeFolder(name: string): Promise<void>;
  folders(): Promise<FolderInfo[]>;
}

export const FOLDER_METHODS = methodsOf<FolderApi>()([
  'addFolder',
  'addFiles',
  'identify',
  'rescan',
  'removeFolder',
  'folders',
]);
