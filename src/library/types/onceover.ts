// The public API, a file for each subject. docs/api.md describes it for users.
import type { ActivityApi, LibraryEvent } from './activities.ts';
import type { FileApi } from './files.ts';
import type { FolderApi, ScanResult } from './folders.ts';
import type { HashApi } from './hashes.ts';
import type { MailApi } from './mail.ts';
import type { OutlineApi } from './outline.ts';
import type { PassphraseApi } from './passphrase.ts';
import type { PasswordApi } from './passwords.ts';
import type { PictureApi } from './pictures.ts';
import type { ProductionApi, ProductionControl, ProductionOptions, ProductionResult } from './production.ts';
import type { MatchExport, MatchExportOptions, QuotingApi } from './quoting.ts';
import type { ReviewApi } from './review.ts';
import type { SearchApi } from './search.ts';
import type { StorageApi } from './storage.ts';

export type * from './activities.ts';
export type * from './files.ts';
export type * from './folders.ts';
export type * from './hashes.ts';
export type * from './mail.ts';
export type * from './outline.ts';
export type * from './passphrase.ts';
export type * from './passwords.ts';
export type * from './pictures.ts';
export type * from './production.ts';
export type * from './quoting.ts';
export type * from './review.ts';
export type * from './search.ts';
export type * from './storage.ts';

/** What the library's worker serves as it is. */
export type ServedApi = ActivityApi &
  FileApi &
  FolderApi &
  HashApi &
  MailApi &
  PassphraseApi &
  PasswordApi &
  PictureApi &
  ProductionApi &
  QuotingApi &
  ReviewApi &
  OutlineApi &
  SearchApi &
  StorageApi;

/** With the methods that need the page. */
export interface Onceover extends ServedApi {
  /** Asks for a lapsed permission, then rescans. Call it from a click. */
  reconnect(name: string): Promise<ScanResult>;
  /** The promise gives the function that ends the subscription. */
  subscribe(listener: (event: LibraryEvent) => void): Promise<() => void>;
  /** Writes the whole library to `to`, and closes it. It is encrypted if the library is. */
  backup(to: WritableStream<Uint8Array>): Promise<void>;
  /** Streams every match of a search as CSV, with its context and place, and closes `to`. */
  exportMatches(
    query: string,
    to: WritableStream<Uint8Array>,
    options?: MatchExportOptions & { signal?: AbortSignal },
  ): Promise<MatchExport>;
  /** Streams a zip of the files, numbered in the order given, and closes `to`. docs/review.md describes it. */
  produce(
    paths: string[],
    to: WritableStream<Uint8Array>,
    options?: ProductionOptions & ProductionControl,
  ): Promise<ProductionResult>;
}
