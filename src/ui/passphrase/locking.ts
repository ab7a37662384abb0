// "Lock now", the idle time, and what the page must not leave to the browser while there is a passphrase.
import { effect } from '@preact/signals';
import { api } from '../api.ts';
import { filesBeingSaved } from '../kit/save.ts';
import { running } from '../state/library.ts';
import { attempt } from '../state/messages.ts';
import { converted, covered, passphraseState } from '../state/passphrase.ts';
import { hasPassphrase, idleMinutes, lastActive } from '../state/preferences.ts';

export const USUAL_IDLE_MINUTES = 15;
const LOOK_MS = 5000;
/** Shared by the tabs that scan. */
const SCANNING_LOCK = 'onceover-scanning';

const tabs = new BroadcastChannel('onceover-locked');

/** Nothing short of a reload clears all that the views remember. */
export const lockNow = (): Promise<void> =>
  attempt(async () => {
    await api.lock();
    tabs.postMessage('reload');
    location.reload();
  });

/** A clock that was set back must not put off the lock. */
const idleMs = (): number => Math.abs(Date.now() - Number(lastActive.value[0] ?? 0));

export const noteActivity = (): void => void (lastActive.value = [String(Date.now())]);

function lockIfIdle(): void {
  if (passphraseState.value !== 'unlocked') return;
  if (filesBeingSaved.value > 0 || converted.value !== undefined) noteActivity();
  const minutes = Number(idleMinutes.value[0] ?? USUAL_IDLE_MINUTES);
  if (minutes === 0 || idleMs() < minutes * 60_000) return;
  covered.value = true;
  void navigator.locks.request(SCANNING_LOCK, { ifAvailable: true }, (free) => free && lockNow());
}

function onActivity(): void {
  if (idleMs() < LOOK_MS) return;
  // The machine may have slept through the idle time.
  lockIfIdle();
  if (passphraseState.value === 'unlocked' && !covered.value) noteActivity();
}

/** A browser writes what was typed into a field to its profile, to restore the tab with, unless the field says no. */
function keepFromSession(field: unknown): void {
  if (!hasPassphrase.value || !(field instanceof HTMLElement) || field.matches('[type=password]')) return;
  if (field.matches('input, textarea, select')) field.setAttribute('autocomplete', 'off');
}

let guarding = false;

/** Call it whenever the library has been unlocked. */
export function guardPage(): void {
  noteActivity();
  if (guarding) return;
  guarding = true;
  tabs.onmessage = () => location.reload();
  setInterval(lockIfIdle, LOOK_MS);
  document.addEventListener('visibilitychange', lockIfIdle);
  for (const type of ['keydown', 'pointerdown', 'pointermove', 'wheel'])
    addEventListener(type, onActivity, { capture: true, passive: true });
  // No shortcut may reach the views behind the cover.
  addEventListener('keydown', (event) => covered.value && event.stopImmediatePropagation(), { capture: true });

  const keepAllFromSession = (): void => document.querySelectorAll('input, textarea, select').forEach(keepFromSession);
  new MutationObserver(keepAllFromSession).observe(document.body, { childList: true, subtree: true });
  keepAllFromSession();

  effect(() => {
    if (!running.value) return;
    const { promise: ended, resolve: end } = Promise.withResolvers<void>();
    void navigator.locks.request(SCANNING_LOCK, { mode: 'shared' }, () => ended);
    return () => end();
  });
}
