import { LockedError } from '../../store/errors.ts';
import type { Keyholder } from '../passphrase/keyholder.ts';
import { KEY_GONE, type Vault } from '../passphrase/vault.ts';
import type { PassphraseApi } from '../types/passphrase.ts';
import type { Needs } from './services.ts';

export type KeyNeeds = Needs<'store' | 'stored' | 'vault' | 'events' | 'channel' | 'clock'>;

export const loadKeyholder = async (needs: KeyNeeds): Promise<Keyholder> =>
  new (await import('../passphrase/keyholder.ts')).Keyholder(needs);

/** `begin` starts what a tab does by itself once it can read the library. */
export function createPassphraseApi(needs: KeyNeeds & Needs<'activities'>, begin: () => void): PassphraseApi {
  const { vault, events, channel, activities } = needs;
  let queued = 0;

  async function needOne(): Promise<void> {
    if ((await vault.knownState()) === 'none') throw new Error('This library has no passphrase.');
  }

  return {
    passphraseState: () => vault.knownState(),

    async setPassphrase(passphrase) {
      if (passphrase !== null && (typeof passphrase !== 'string' || passphrase === ''))
        throw new Error('setPassphrase needs a passphrase that is not empty, or null to remove it.');
      if (vault.state === 'locked') throw new LockedError();
      const { opened } = vault;
      if (opened && passphrase !== null && queued === 0) return (await loadKeyholder(needs)).change(opened, passphrase);
      queued++;
      // It joins the queue at once, so that a scan which is asked for next comes after it.
      await activities
        .inTurn('the library', async () => {
          if ((await vault.knownState()) === 'locked') throw new LockedError();
          await (await loadKeyholder(needs)).set(passphrase);
        })
        .finally(() => queued--);
    },

    async unlock(passphrase) {
      if (typeof passphrase !== 'string') throw new Error('unlock needs the passphrase as a string.');
      await needOne();
      const opened = await (await loadKeyholder(needs)).open(passphrase);
      if (vault.state !== 'locked') return;
      vault.use(opened);
      if (vault.closed) throw new LockedError();
      begin();
      events.emit({ type: 'passphrase', state: 'unlocked' });
    },

    async lock() {
      await needOne();
      channel.post(KEY_GONE);
      vault.close();
    },
  };
}

type Method = (...args: never[]) => Promise<unknown>;

/** The same methods, but they reject while the library is locked, whatever a cache still holds. */
export function whileUnlocked<Api extends Record<keyof Api, Method>>(vault: Vault, api: Api): Api {
  const guarded =
    (method: Method): Method =>
    async (...args) => {
      if (vault.state === 'locked') throw new LockedError();
      // The first calls do not wait to learn it. They can read nothing of a locked library, and write nothing.
      const known = vault.state ?? vault.knownState().catch(() => {});
      const [outcome] = await Promise.allSettled([method(...args), known]);
      if ((await known) === 'locked' || vault.closed) throw new LockedError();
      if (outcome.status === 'rejected') throw outcome.reason;
      return outcome.value;
    };
  return Object.fromEntries(Object.entries<Method>(api).map(([name, method]) => [name, guarded(method)])) as Api;
}
