import type { FileType, Hashes, Metadata, Status } from '../document/file.ts';
import type { FieldOptions } from '../document/index.ts';
import type { SchemaField } from '../search/schema/field.ts';

/** What is known of a file before its text is read. */
export interface Identity {
  path: string;
  /** How many containers lie around it. */
  depth: number;
  modified: number;
  readAt: number;
  type: FileType;
  format: string;
  /** The extractor's, or 0 if there was none. */
  version: number;
  language: string;
  /** The languages that text recognition was run with, if it was. */
  ocr: string;
  /** Empty unless a password led to it. Then one of `UNLOCKED`, or the seal of a member that its archive has locked. */
  unlocked?: string;
}

/** A password opened the file itself, or only a container around it. */
export const UNLOCKED = { itself: 'itself', within: 'within' } as const;

export type Failure = 'code' | 'memory' | 'bytes';

/** What is known only when the read has ended. */
export interface Outcome {
  size: number;
  /** None if the bytes could not be had to their end. */
  hashes: Hashes;
  status: Status;
  reason?: string;
  /** What we lacked, if it is no fault of the file that it was not read. A later scan tries again. */
  failure?: Failure;
  metadata: Metadata;
  /** As `Places` writes them. */
  places: string;
}

/** All that a file's fields are made from, beside its text. All of it is stored, so a field can be made again. */
export interface FileFacts extends Identity, Outcome {}

export type FileField = SchemaField<FileFacts>;

export const COLUMN: FieldOptions = { indexed: false, column: true };
