import type { ErrorCode } from '../../document/errors.ts';
import { methodsOf } from './methods.ts';

export interface Activity {
  folder: string;
  /** `waiting`: for another scan, in this tab or another. `analysing`: the stored text, for a newer index. */
  phase: 'waiting' | 'scanning' | 'recognising' | 'analysing';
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
  | { type: 'error'; message: string; code?: ErrorCode };

export interface ActivityApi {
  /** These act on this tab's scans and recognition. A cancelled scan keeps its commits and rejects with an `AbortError`. */
  pause(): Promise<void>;
  resume(): Promise<void>;
  cancel(): Promise<void>;
}

export const ACTIVITY_METHODS = methodsOf<ActivityApi>()(['pause', 'resume', 'cancel']);
