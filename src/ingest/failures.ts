// Whose fault a failure is. Ours are recorded as such, and later scans try again.
import { messageOf } from '../document/errors.ts';
import { OcrUnavailableError } from '../extract/ocr/unavailable.ts';
import { ExtractError } from '../extract/types.ts';
import type { Failure } from '../fields/facts.ts';
import { DamagedIndexError, StorageError } from '../store/index.ts';
import { ReadError } from './read-file.ts';

/** As Chromium, Firefox and Safari word a script or other file of ours that did not come. */
const NOT_LOADED =
  /dynamically imported module|importing a module script|failed to fetch|NetworkError when|^Load failed|could not be loaded\. Open the app/i;
const NO_MEMORY = /allocation failed|out of memory|could not allocate|cannot (allocate|enlarge) memory|\bOOM\b/i;
const PAST_A_LIMIT = /invalid string length|call stack|too much recursion/i;

/** The file may well be sound. */
export class OwnFailure extends ExtractError {
  readonly failure: Failure;

  constructor(failure: Failure, reason: string) {
    super('unreadable', reason);
    this.failure = failure;
  }
}

const notLoaded = (): ExtractError =>
  new OwnFailure('code', 'The reader for its format could not be loaded. Go online once, and scan again.');

/** This thread's loads that have failed. An extractor may hide such a failure, or take it for the file's. */
class MissingCode {
  #fresh = false;
  #ever = false;

  /** A failed load is remembered by the thread, so from then on it cannot be trusted to call a file damaged. */
  get ever(): boolean {
    return this.#ever;
  }

  note(): void {
    this.#fresh = this.#ever = true;
  }

  /** The problem of the file at hand, if a load has failed since the last call. */
  take(): ExtractError | undefined {
    if (!this.#fresh) return undefined;
    this.#fresh = false;
    return notLoaded();
  }

  forget(): void {
    this.#fresh = this.#ever = false;
  }
}

export const missingCode = new MissingCode();

/** Turns a failure into the problem of a file. It throws those that end the reading of that file, or the scan. */
export function problemOf(error: unknown): ExtractError {
  if (error instanceof StorageError || error instanceof ReadError || error instanceof OcrUnavailableError) throw error;
  const message = messageOf(error);
  if (error instanceof Stopped || error instanceof DamagedIndexError) throw error;
  if (error instanceof OwnFailure) return error;
  // An extractor may have wrapped it.
  const causes = causesOf(error).map(messageOf).join('\n');
  if (NOT_LOADED.test(causes)) missingCode.note();
  const missing = missingCode.take();
  if (missing) return missing;
  if (NO_MEMORY.test(causes)) {
    return new OwnFailure('memory', 'The browser had too little memory to read it. Close other tabs, and scan again.');
  }
  if (error instanceof ExtractError && error.status !== 'damaged') return error;
  if (missingCode.ever) return notLoaded();
  if (error instanceof ExtractError) return error;
  return PAST_A_LIMIT.test(message)
    ? new ExtractError('too-large', `It is larger or more deeply nested than the browser can handle (${message}).`)
    : new ExtractError(
        'damaged',
        `Its content could not be understood (${message}). Try opening it and saving it again.`,
      );
}

const causesOf = (error: unknown): unknown[] =>
  error instanceof Error && error.cause ? [error, ...causesOf(error.cause)] : [error];

/** Thrown through an extractor, to leave its file in the middle. */
export class Stopped extends Error {}
