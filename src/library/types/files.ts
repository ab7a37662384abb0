import type { FileType, Hashes, Metadata, Status } from '../../document/file.ts';
import type { FieldType } from '../../document/declaration.ts';
import type { Place, PlaceRun } from '../../document/places.ts';
import type { Span } from '../../document/structure.ts';
import type { RecognisedPage } from '../../extract/types.ts';
import { methodsOf } from './methods.ts';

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

/** What the schema says of a field, as plain data. */
export interface FieldInfo {
  name: string;
  label: string;
  type: FieldType;
  help?: readonly [example: string, meaning: string];
  /** It is a column of an export of hits. */
  inExports: boolean;
  /** It can be a column of the table of hits. */
  inTable: boolean;
  /** The value of the option `sort` that orders by it. */
  sort?: string;
}

export interface FieldFact<Value = unknown> extends Pick<FieldInfo, 'name' | 'label' | 'type'> {
  value: Value;
}

export interface FileDetails extends FileRecord {
  /** The fields that are worth showing, where it has them. */
  facts: FieldFact[];
  metadata: Metadata;
  textLength: number;
  /** Some of its text was recognised in pictures. */
  recognised: boolean;
  /** A password has opened it, or a container around it. Its original needs that password again after a restart. */
  unlocked: boolean;
  /** The other paths with the same content. */
  copies: string[];
  /** The paths of its own members. */
  members: string[];
  /** How many of them it has locked itself, as an archive may. */
  lockedMembers: number;
  /** On request: the terms that the index holds for its `name`, `title` and `author`, where it has any. */
  terms?: Record<string, string[]>;
}

export interface Overview {
  files: number;
  bytes: number;
  byType: Tally[];
  /** By the file's own time, and by `when`. */
  byYear: Tally[];
  byWhenYear: Tally[];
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

export interface FileApi {
  /** The fields that a file can have. */
  fields(): Promise<FieldInfo[]>;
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
  /** Its headings, lists, tables and type styles as ranges of its text, and all its places in runs. */
  structure(path: string): Promise<{ spans: Span[]; places: PlaceRun[] }>;
  /** What the sinks catch in its text, the most frequent first. */
  caught(
    path: string,
  ): Promise<{ urls: string[]; emails: string[]; entities: string[]; facts: Array<FieldFact<string[]>> }>;
  /** The words recognised on a page, with their boxes. */
  recognisedPage(path: string, page: number): Promise<RecognisedPage | undefined>;
  /** The bytes of a file or member, from the folder itself, which must be connected. */
  original(path: string): Promise<File>;
}

export const FILE_METHODS = methodsOf<FileApi>()([
  'fields',
  'files',
  'problems',
  'details',
  'overview',
  'text',
  'excerpt',
  'structure',
  'caught',
  'recognisedPage',
  'original',
]);
