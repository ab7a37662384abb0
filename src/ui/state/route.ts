import { computed, signal } from '@preact/signals';
import { parseFragment, toFragment, type Route } from './fragment.ts';

/** A change of address costs the browser more than a key does, so it waits for a pause. */
const REPLACE_DELAY_MS = 300;

export const route = signal(parseFragment(location.hash));
export const view = computed(() => route.value.view);
export const query = computed(() => route.value.q);

let replacing: ReturnType<typeof setTimeout> | undefined;

const address = (): string => location.pathname + location.search + toFragment(route.peek()).replace(/^#$/, '');

function replaceAddress(): void {
  clearTimeout(replacing);
  replacing = undefined;
  history.replaceState(null, '', address());
}

/** `push` makes a step that Back undoes; `replace` amends the current one. */
export function navigate(change: Partial<Route>, step: 'push' | 'replace' = 'push'): void {
  const next = { ...route.peek(), ...change };
  if (toFragment(next) === toFragment(route.peek())) return;
  if (step === 'push' && replacing) replaceAddress();
  route.value = next;
  if (step === 'push') return history.pushState(null, '', address());
  clearTimeout(replacing);
  replacing = setTimeout(replaceAddress, REPLACE_DELAY_MS);
}

export const runQuery = (q: string): void => navigate({ view: 'search', q, typing: false, file: '' });

/** Shows a file or member in the preview. */
export const openPath = (file: string): void => navigate({ view: 'search', file });

addEventListener('popstate', () => {
  clearTimeout(replacing);
  replacing = undefined;
  route.value = parseFragment(location.hash);
});
