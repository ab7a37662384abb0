import { batch, computed, effect, signal } from '@preact/signals';
import { parseFragment, toFragment, type Route } from './fragment.ts';
import { hasPassphrase, noteSearch } from './preferences.ts';
import { paramsOf, searchIn, type Search } from './search.ts';

/** A change of address costs the browser more than a key does, so it waits for a pause. */
const REPLACE_DELAY_MS = 300;

export const route = signal(parseFragment(location.hash));
export const view = computed(() => route.value.view);
export const query = computed(() => route.value.q);

const searchText = computed(() => String(paramsOf(route.value)));
/** The same object for as long as the search stays the same. */
export const search = computed(() => searchIn(new URLSearchParams(searchText.value)));
/** Counts the uses of Back and Forward. */
export const returns = signal(0);

/** What the browser keeps with each step of its history. */
interface Step {
  topHit?: number;
  id?: number;
}

const currentStep = (): Step => (history.state as Step | null) ?? {};
const storedTopHit = (): number => Number(currentStep().topHit) || 0;

let firstInView = storedTopHit();
let replacing: ReturnType<typeof setTimeout> | undefined;

/** The browser writes its history to disk. So with a passphrase the routes stay here, by the ids of their steps. */
const privateRoutes = new Map<number | undefined, Route>();
const NOWHERE = parseFragment('');

/** With a passphrase it shows only the view. */
export const fragmentOf = (whole: Route): string =>
  toFragment(hasPassphrase.value ? { ...NOWHERE, view: whole.view } : whole);

function recordStep(how: 'pushState' | 'replaceState'): void {
  const step: Step = { topHit: firstInView };
  if (hasPassphrase.peek()) {
    step.id = (how === 'replaceState' && currentStep().id) || Math.random();
    privateRoutes.set(step.id, route.peek());
  }
  history[how](step, '', location.pathname + location.search + fragmentOf(route.peek()).replace(/^#$/, ''));
}

function replaceAddress(): void {
  clearTimeout(replacing);
  replacing = undefined;
  recordStep('replaceState');
}

/** Keeps only the view, here and in the steps behind. */
export function forgetRoutes(): void {
  privateRoutes.clear();
  route.value = { ...NOWHERE, view: route.peek().view };
}

function replaceAddressSoon(): void {
  clearTimeout(replacing);
  replacing = setTimeout(replaceAddress, REPLACE_DELAY_MS);
}

/** The index of the hit at the top of the list. Each step of the history keeps its own. */
export const topHit = (): number => firstInView;

export function noteTopHit(index: number): void {
  if (index === firstInView) return;
  firstInView = index;
  replaceAddressSoon();
}

/** `push` makes a step that Back undoes; `replace` amends the current one. */
export function navigate(change: Partial<Route>, step: 'push' | 'replace' = 'push'): void {
  const left = route.peek();
  const next = { ...left, ...change };
  if (toFragment(next) === toFragment(left)) return;
  if (step === 'push' && replacing) replaceAddress();
  // A search that was never ended with Enter was a search all the same.
  if (step === 'push' && left.typing && left.view === 'search') noteSearch(left);
  if (String(paramsOf(next)) !== searchText.peek()) firstInView = 0;
  route.value = next;
  if (step === 'push') recordStep('pushState');
  else replaceAddressSoon();
}

/** With the switches and the order as they are. */
export const runQuery = (q: string): void => navigate({ view: 'search', q, typing: false, file: '' });

export const runSearch = (whole: Search): void => navigate({ ...whole, view: 'search', file: '' });

/** Shows a file or member in the preview. */
export const openPath = (file: string): void => navigate({ view: 'search', file });

addEventListener('popstate', () => {
  clearTimeout(replacing);
  replacing = undefined;
  firstInView = storedTopHit();
  batch(() => {
    route.value = privateRoutes.get(currentStep().id) ?? parseFragment(location.hash);
    returns.value++;
  });
  // A step from before the passphrase, or an address that was typed.
  if (hasPassphrase.value) replaceAddress();
});
effect(() => void (hasPassphrase.value && replaceAddress()));
addEventListener('beforeunload', () => replacing && replaceAddress());
