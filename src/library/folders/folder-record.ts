import { ALGORITHMS } from '../../document/file.ts';
import { OCR_LANGUAGES } from '../../extract/ocr/languages.ts';
import { newId } from '../../store/store.ts';
import type { FolderInfo, FolderSettings, ScanOptions, SilentChange } from '../types/onceover.ts';

/** What is committed about a folder, with its segments. It is part of the stored format. */
export interface FolderRecord extends FolderSettings {
  /** Names its stored handle, which a backup cannot carry. */
  id: string;
  name: string;
  /** It was given as a list of files, which hides no names. */
  snapshot: boolean;
  scannedAt?: number;
  /** When the last scan began that read every file. */
  verifiedAt?: number;
  incomplete: boolean;
  excluded: number;
  hidden: string[];
  unlisted: FolderInfo['unlisted'];
  /** Files that changed whenever they were read. The index has what they held before. */
  beingWritten?: string[];
  /** A repair has dropped documents, which may have been members of containers that are left. */
  membersInDoubt?: boolean;
  silentChanges: SilentChange[];
  /** The last hashes of files that have since failed to be read, as on a failing disk, while size and time stayed. */
  lastHashes: Array<[path: string, sha256: string]>;
}

export interface LibraryData {
  folders: FolderRecord[];
}

export function newFolder(wanted: string, others: readonly FolderRecord[]): FolderRecord {
  let name = wanted;
  for (let n = 2; others.some((other) => other.name === name); n++) name = `${wanted} (${n})`;
  return {
    id: newId(),
    name,
    snapshot: false,
    hashes: [],
    ocr: false,
    ocrLanguages: ['eng'],
    watch: false,
    excludes: ['.git', 'node_modules'],
    incomplete: true,
    excluded: 0,
    hidden: [],
    unlisted: [],
    silentChanges: [],
    lastHashes: [],
  };
}

/** A name is the first part of every path, and the root of a drive has a slash or nothing for one. */
export const usableName = (name: string): string => name.replace(/[/\\]/g, '').toWellFormed() || 'folder';

export const isNamesake = (folder: FolderRecord, name: string): boolean =>
  folder.name === name || folder.name.replace(/ \(\d+\)$/, '') === name;

export const withFolder = (folders: readonly FolderRecord[], folder: FolderRecord): FolderRecord[] =>
  folders.some(({ id }) => id === folder.id)
    ? folders.map((other) => (other.id === folder.id ? folder : other))
    : [...folders, folder];

/** The options that a folder keeps. Throws for one that makes no sense. */
export function keptOptions(options: ScanOptions): Partial<FolderRecord> {
  const { hashes, ocr, ocrLanguages, watch, excludes, hidden } = options;
  const languages = OCR_LANGUAGES.map(({ code }) => code);
  const kept: Partial<FolderRecord> = {};
  if (hashes != null) kept.hashes = chosen('hashes', hashes, ALGORITHMS).filter((name) => name !== 'sha256');
  if (ocrLanguages != null) kept.ocrLanguages = chosen('ocrLanguages', ocrLanguages, languages);
  if (kept.ocrLanguages?.length === 0) throw new Error('The option ocrLanguages needs at least one language.');
  if (excludes != null) kept.excludes = texts('excludes', excludes);
  if (hidden != null) kept.hidden = texts('hidden', hidden);
  if (ocr != null) kept.ocr = Boolean(ocr);
  if (watch != null) kept.watch = Boolean(watch);
  return kept;
}

function texts(option: string, values: unknown): string[] {
  if (Array.isArray(values) && values.every((value) => typeof value === 'string')) return values;
  throw new Error(`The option ${option} must be a list of strings.`);
}

function chosen<T extends string>(option: string, values: unknown, choices: readonly T[]): T[] {
  const given = texts(option, values);
  const unknown = given.find((value) => !choices.includes(value as T));
  if (unknown !== undefined) throw new Error(`The option ${option} takes ${choices.join(', ')}, not “${unknown}”.`);
  return choices.filter((choice) => given.includes(choice));
}
