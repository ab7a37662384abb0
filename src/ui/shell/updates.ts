import { signal } from '@preact/signals';
import { registerSW } from 'virtual:pwa-register';
import { busy } from '../state/library.ts';

const WRITER_LOCK = 'onceover-writer';
const RETRY_MS = 1000;
/** Not in the first seconds of a visit, which have enough to do. */
const COMPILE_AFTER_MS = 5000;

/** `waiting`: asked for, but a scan runs. `installed`: another tab has applied it. */
export const update = signal<'none' | 'ready' | 'waiting' | 'installed'>('none');

let activate: () => Promise<void>;

export function registerServiceWorker(): void {
  // This tab may have replaced the last one of an earlier release, whose files can then go.
  navigator.serviceWorker?.controller?.postMessage({ type: 'TAB_OPENED' });
  // The plugin tells only of an update that this tab saw waiting, and a busy tab can miss that.
  let controlled = Boolean(navigator.serviceWorker?.controller);
  navigator.serviceWorker?.addEventListener('controllerchange', () => {
    if (controlled) update.value = 'installed';
    else setTimeout(compileAhead, COMPILE_AFTER_MS);
    controlled = true;
  });
  activate = registerSW({
    onNeedRefresh: () => (update.value = 'ready'),
    // Without this the plugin would reload every tab, whatever it is doing.
    onNeedReload: () => (update.value = 'installed'),
  });
}

/** This tab's scripts came from the network, so the kept ones have no compiled code yet. See scripts/compiled-ahead.ts. */
function compileAhead(): void {
  new Worker('./compile-ahead.js', { type: 'module' });
}

/** Swaps the app and reloads, as soon as no tab scans. Holding the writer's lock keeps a scan from starting meanwhile. */
export async function applyUpdate(): Promise<void> {
  const applied = await navigator.locks.request(WRITER_LOCK, { ifAvailable: true }, async (lock) => {
    if (!lock || busy.value) return false;
    const waiting = (await navigator.serviceWorker.getRegistration())?.waiting;
    if (waiting) {
      const swapped = new Promise((resolve) => waiting.addEventListener('statechange', resolve));
      await activate();
      await swapped;
    }
    location.reload();
    return true;
  });
  if (applied) return;
  update.value = 'waiting';
  setTimeout(() => void applyUpdate(), RETRY_MS);
}
