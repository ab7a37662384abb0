import { methodsOf } from './methods.ts';

export interface StorageApi {
  /** Verifies the stored index. Empty when it is sound. */
  check(): Promise<string[]>;
  /** Drops the damaged segments, and reads their files again in the folders that are connected. */
  repair(): Promise<{ dropped: number; rescanned: string[]; waiting: string[] }>;
  /** `bytes` counts our own blocks. */
  storage(): Promise<{ bytes: number; quota?: number; persistent: boolean }>;
  /** Removes every folder, and all else that the library has stored. */
  erase(): Promise<void>;
  /** Replaces the library. A backup that is cut or altered is refused, and changes nothing. */
  restore(backup: Blob): Promise<void>;
}

export const STORAGE_METHODS = methodsOf<StorageApi>()(['check', 'repair', 'storage', 'erase', 'restore']);
