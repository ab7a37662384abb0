import { methodsOf } from './methods.ts';

export interface StorageApi {
  /** Verifies the stored index. Empty when it is sound. */
  check(): Promise<string[]>;
  /** Drops the damaged segments, and reads their files again in the folders that are connected. */
  repair(): Promise<{ dropped: number; rescanned: string[]; waiting: string[] }>;
  /** `bytes` counts our own blocks. */
  storage(): Promise<{ bytes: number; quota?: number; persistent: boolean }>;
  /** Removes every folder, and all else that the library has stored, its passphrase too. */
  erase(): Promise<void>;
  /**
   * Replaces the library. A backup that is cut or altered is refused, and changes nothing. An encrypted one needs its
   * passphrase, which becomes the library's unless that has one.
   */
  restore(backup: Blob, options?: { passphrase?: string }): Promise<void>;
}

export const STORAGE_METHODS = methodsOf<StorageApi>()(['check', 'repair', 'storage', 'erase', 'restore']);
