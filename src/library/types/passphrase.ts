import { methodsOf } from './methods.ts';

/** Of this tab. `none`: the library has no passphrase. */
export type PassphraseState = 'none' | 'locked' | 'unlocked';

/** While the library is locked, only `passphraseState`, `unlock`, `lock` and `erase` answer. The rest reject. */
export interface PassphraseApi {
  passphraseState(): Promise<PassphraseState>;
  /**
   * Sets, changes or, with `null`, removes it. A change is quick. The others copy the whole library, and wait for
   * running scans first. A forgotten passphrase cannot be recovered.
   */
  setPassphrase(passphrase: string | null): Promise<void>;
  /** For this tab. Rejects for a wrong passphrase, even if it is unlocked already. */
  unlock(passphrase: string): Promise<void>;
  /** In every tab. Their workers end, and whatever those were doing rejects. */
  lock(): Promise<void>;
}

export const PASSPHRASE_METHODS = methodsOf<PassphraseApi>()(['passphraseState', 'setPassphrase', 'unlock', 'lock']);
