import type { SearchOptions } from '../../fields/hits.ts';
import { methodsOf } from './methods.ts';
import type { Reach } from './review.ts';

export interface ProductionOptions {
  /** Letters, digits, `-` and `_`. Default `DOC`. */
  prefix?: string;
  /** The first file's number. Default 1. */
  first?: number;
  /** Put the files' tags, or notes, into the index and the load file. Default false. */
  tags?: boolean;
  notes?: boolean;
}

export interface ProductionProgress {
  filesDone: number;
  filesTotal: number;
  bytesDone: number;
  bytesTotal: number;
}

export interface ProductionControl {
  onProgress?(progress: ProductionProgress): void;
  /** Ends it with an `AbortError`, and aborts the stream. */
  signal?: AbortSignal;
}

export interface ProductionResult {
  written: number;
  /** Their numbers stay unused. */
  skipped: Array<{ path: string; reason: string }>;
}

export interface TaggedFile {
  path: string;
  tags: string[];
}

/** What a set would hold, to be looked at before it is written. */
export interface ProductionPlan {
  /** In the order to number them: by path, with each family together and its mail first. */
  paths: string[];
  bytes: number;
  /** What was not chosen, and would go out all the same, inside a mail or an archive that was. */
  carried: Array<TaggedFile & { inside: string }>;
  /** Families of which some files were chosen, with those that were not. */
  split: Array<{ mail: string; left: TaggedFile[] }>;
  /** The folders that have to be reconnected first. */
  disconnected: string[];
}

export interface ProductionApi {
  planProduction(paths: string[], reach?: Reach): Promise<ProductionPlan>;
  /** A search's hits, every copy among them, as CSV: date, sender, recipients, subject, tags and notes, but no text. */
  withheldLog(query: string, options?: SearchOptions): Promise<string>;
}

export const PRODUCTION_METHODS = methodsOf<ProductionApi>()(['planProduction', 'withheldLog']);
