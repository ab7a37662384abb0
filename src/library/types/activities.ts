import type { ErrorCode } from '../../document/errors.ts';
import { methodsOf } from './methods.ts';
import type { PassphraseState } from './passphrase.ts';

/** `analysis` brings the index up to date from its stored text. `change` is any other write, such as a restore. */
export type JobKind = 'scan' | 'recognition' | 'unlocking' | 'analysis' | 'removal' | 'backup' | 'change';

export interface Activity {
  /** Names it to `cancel`. */
  id: number;
  job: JobKind;
  /** While it is `waiting`: what has the turn. */
  waitsFor?: JobKind | 'merge' | 'another-tab';
  folder: string;
  /** `waiting`: for another scan, in this tab or another. `analysing`: the stored text, for a newer index. */
  phase: 'waiting' | 'scanning' | 'recognising' | 'unlocking' | 'analysing';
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
  /** Tags, notes or saved searches changed, in this tab or another. */
  | { type: 'reviewed' }
  | { type: 'activity'; activities: Activity[] }
  /** This tab was locked or unlocked, or a passphrase was set or removed. */
  | { type: 'passphrase'; state: PassphraseState }
  /** How far this tab has come in encrypting or decrypting the library. */
  | { type: 'converting'; bytesDone: number; bytesTotal: number }
  /** Work that nobody awaits has failed, such as the rescan of a watched folder. */
  | { type: 'error'; message: string; code?: ErrorCode };

export interface ActivityApi {
  /** These act on this tab's scans and recognition. A cancelled scan keeps its commits and rejects with an `AbortError`. */
  pause(): Promise<void>;
  resume(): Promise<void>;
  /** The job with this id, or the scans and recognition of the folder with this name, or else those of all folders. */
  cancel(which?: number | string): Promise<void>;
}

export const ACTIVITY_METHODS = methodsOf<ActivityApi>()(['pause', 'resume', 'cancel']);
