import type { Algorithm } from '../document/file.ts';
import type { Problem } from '../extract/types.ts';
import type { StoredFile } from '../fields/stored-files.ts';
import type { SegmentInfo } from '../index/index.ts';

export interface IngestSettings {
  /** With SHA-256 among them. */
  algorithms: Algorithm[];
  /** Present only in the pass that recognises text in pictures. */
  ocrLanguages?: string[];
  /** The segments that hold what passwords have opened. */
  unlocked?: readonly SegmentInfo[];
}

/** A file in the index that may have the same content. */
export interface Twin {
  path: string;
  sha256: string;
  /** Same time or same name: worth hashing a huge file before parsing it, at the risk of a second read. */
  likely: boolean;
}

/** Where a file's bytes lie in a blob of several. */
export interface Bundled {
  blob: Blob;
  offset: number;
}

/** A member as the index has it. */
export interface KnownMember {
  sha256: string;
  size: number;
  modified: number;
  unlocked: string;
}

interface OnDisk {
  path: string;
  size: number;
  modified: number;
  /** Read it by itself, and say when it is begun, so that a failure is known to be its own. */
  alone?: boolean;
}

interface Readable extends OnDisk {
  bytes: File | Bundled;
  /** The paths of its members must differ from those in a folder beside it that is named as it is, with a `!`. */
  shadowed?: boolean;
  /** Those that need not be indexed again if they are still the same, by path. */
  members?: Map<string, KnownMember>;
  /** To try on it, and on what it holds. */
  passwords?: readonly string[];
}

export interface IndexJob extends Readable {
  kind: 'index';
  twins?: Twin[];
  /** The hash that the index has. A failure of ours does not replace what was read of that content. */
  indexedAs?: string;
  /** Nor does it replace unlocked text, whatever the content. The read then counts as failed. */
  holdsUnlocked?: boolean;
}

/** One file on disk, and what to do with it. */
export type Job =
  | IndexJob
  /** Index it only if its hash is no longer this. */
  | (Readable & { kind: 'verify'; sha256: string })
  /** Index it with text recognition, if its hash is still this. */
  | (Readable & { kind: 'recognise'; sha256: string })
  /** Hash it, and record why it was not parsed. */
  | (Readable & { kind: 'hash'; verdict: { status: Problem; reason: string } })
  /** Record why its bytes could not be had. */
  | (OnDisk & { kind: 'unreadable'; reason: string });

export type ReadingJob = Exclude<Job, { kind: 'unreadable' }>;

export type Recalled = Pick<StoredFile, 'path' | 'status' | 'ocr' | 'pagesWithoutText'>;

export interface JobResult {
  path: string;
  bytesRead: number;
  /** Documents were written, which replace those that the index had for the path. */
  written: boolean;
  /** Members whose documents stay all the same, with those of their own members. */
  kept?: string[];
  sha256?: string;
  /** Why its bytes could not be had. Nothing was written. */
  readFailure?: string;
  /** What we failed at, in content that the index has already. Nothing was written. */
  ownFailure?: string;
  /** Those of the job's passwords that opened something. */
  fitting?: string[];
  /** What was taken from the index, for want of the password that once opened it. */
  recalled?: Recalled[];
}
