import { CodedError, messageOf } from '../document/errors.ts';

/** A block is missing or fails its checksum. */
export class DamagedIndexError extends CodedError {
  constructor(what: string) {
    super('damaged-index', `The stored index is damaged: ${what}. Repair it to read the affected files again.`);
    this.name = 'DamagedIndexError';
  }
}

export class CommitConflictError extends CodedError {
  constructor() {
    super('commit-conflict', 'Another writer has changed the index meanwhile, so this commit was refused.');
    this.name = 'CommitConflictError';
  }
}

export class LockedError extends CodedError {
  constructor() {
    super('locked', 'The library is locked. Unlock it with its passphrase.');
    this.name = 'LockedError';
  }
}

export class NewerFormatError extends CodedError {
  constructor(what = 'This library') {
    super(
      'newer-format',
      `${what} was written by a newer release of Onceover, and has been left untouched. Update the app to open it.`,
    );
    this.name = 'NewerFormatError';
  }
}

/** The storage itself failed. It is never the fault of the file that was being read. */
export class StorageError extends CodedError {
  constructor(cause: unknown) {
    const full = cause instanceof Error && cause.name === 'QuotaExceededError';
    super(
      full ? 'storage-full' : 'storage-failed',
      full
        ? "The browser's storage is full. What was committed is kept. Free some disk space or remove a folder, then scan again."
        : `The browser's storage failed: ${messageOf(cause)}`,
      { cause },
    );
    this.name = 'StorageError';
  }
}
