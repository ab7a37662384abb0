// What every view knows of the passphrase. The rest is in ui/passphrase, and is loaded on first use.
import { batch, computed, signal } from '@preact/signals';
import type { LibraryEvent, PassphraseState } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { refreshLibrary } from './library.ts';
import { announcement, toasts } from './messages.ts';
import { hasPassphrase, passphraseSet, recentSearches } from './preferences.ts';
import { forgetRoutes } from './route.ts';

/** Undefined until the library has said. */
export const passphraseState = signal<PassphraseState | undefined>(undefined);
/** The idle time is up, but a scan still needs the key. */
export const covered = signal(false);
export const showsUnlock = computed(
  () => covered.value || (passphraseState.value ? passphraseState.value === 'locked' : hasPassphrase.value),
);
/** The share of the library that has been encrypted or decrypted, while that is under way. */
export const converted = signal<number | undefined>(undefined);
/** From when the first folder is added until the page is left. */
export const offersPassphrase = signal(false);
export const passphraseDialog = signal<'set' | 'change' | 'remove' | undefined>(undefined);

function show(state: PassphraseState): void {
  const before = passphraseState.value;
  batch(() => {
    passphraseState.value = state;
    passphraseSet.value = state === 'none' ? [] : ['yes'];
    covered.value = false;
    if (state !== 'locked' || !before || before === 'locked') return;
    forgetRoutes();
    recentSearches.value = [];
    toasts.value = [];
    announcement.value = '';
    passphraseDialog.value = undefined;
  });
  if (before === 'locked' && state !== 'locked') refreshLibrary();
}

function onEvent(event: LibraryEvent): void {
  if (event.type === 'passphrase') show(event.state);
  if (event.type !== 'converting') return;
  converted.value = event.bytesDone < event.bytesTotal ? event.bytesDone / event.bytesTotal : undefined;
}

export function followPassphrase(): void {
  void api.subscribe(onEvent);
  api.passphraseState().then(
    (state) => passphraseState.value ?? show(state),
    // The store cannot be read, which the page must be free to say.
    () => (passphraseState.value ??= 'none'),
  );
}
