import { CodedError } from '../../document/errors.ts';
import type { Turns } from '../../ingest/turns.ts';
import type { FolderInfo } from '../types/onceover.ts';

/** Paths are relative to the folder. */
export interface Visitor {
  /** A walk that keeps the browser's process busy gives way to typing by these. */
  readonly turns: Turns;
  /** Told how much memory each opened file holds until it is collected. */
  spent(bytes: number): void;
  /** Whether to open this file, or to go into this sub-folder. */
  wants(path: string, isFolder: boolean): boolean;
  /** The walk waits for what this returns, and stops if it rejects. A string is why the file could not be opened. */
  found(path: string, file: File | string): Promise<void> | undefined;
  unlisted(path: string, reason: string): void;
}

/** Where a folder's files come from. */
export interface FolderSource {
  /** Rejects with a `FolderGoneError` if the folder cannot be listed now. */
  reach(): Promise<void>;
  walk(visitor: Visitor): Promise<void>;
  /** The file as it is now. */
  file(path: string): Promise<File>;
}

type Gone = Exclude<FolderInfo['connection'], 'connected'>;

const WHY_GONE: Record<Gone, string> = {
  'needs-permission': 'may no longer be read by the browser. Reconnect it',
  missing: 'cannot be found. It may be unplugged, moved or renamed',
  snapshot: 'is not connected. Choose it again',
};

export class FolderGoneError extends CodedError {
  readonly connection: Gone;

  constructor(name: string, connection: Gone) {
    super('folder-gone', `The folder “${name}” ${WHY_GONE[connection]}; what was indexed of it is kept.`, {
      detail: connection,
    });
    this.name = 'FolderGoneError';
    this.connection = connection;
  }
}
