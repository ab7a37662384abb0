// The passphrase's places in the page. They are small, and what they open is loaded on first use.
import { effect } from '@preact/signals';
import { KeyRound, Lock } from 'lucide-preact';
import type { VNode } from 'preact';
import { lazy } from '../kit/lazy.tsx';
import { offersPassphrase, passphraseDialog, passphraseState } from '../state/passphrase.ts';
import { hasPassphrase } from '../state/preferences.ts';

export const Unlock = lazy(async () => (await import('./Unlock.tsx')).Unlock);
const Dialog = lazy(async () => (await import('./PassphraseDialog.tsx')).PassphraseDialog);

export function guardWhileUnlocked(): void {
  effect(() => {
    if (passphraseState.value === 'unlocked') void import('./locking.ts').then(({ guardPage }) => guardPage());
  });
}

export const PassphraseDialogs = (): VNode | null => (passphraseDialog.value ? <Dialog /> : null);

const askForOne = (): void => void (passphraseDialog.value = 'set');

/** On the first screen, where it comes before anything is stored. */
export const PassphraseLink = (): VNode =>
  hasPassphrase.value ? (
    <>encrypted with your passphrase</>
  ) : (
    <>
      where you can{' '}
      <button type="button" class="link" onClick={askForOne}>
        set a passphrase
      </button>
    </>
  );

export const PassphraseOffer = (): VNode | null =>
  offersPassphrase.value && !hasPassphrase.value ? (
    <div class="summary">
      <button type="button" onClick={askForOne}>
        <KeyRound size={14} aria-hidden />
        Stored unencrypted. Set a passphrase
      </button>
    </div>
  ) : null;

export const LockButton = (): VNode | null =>
  hasPassphrase.value ? (
    <button type="button" title="Lock every tab now" onClick={async () => (await import('./locking.ts')).lockNow()}>
      <Lock size={19} strokeWidth={1.75} aria-hidden />
      Lock now
    </button>
  ) : null;
