// What the page itself remembers, apart from the library.
import { computed, effect, signal, type Signal } from '@preact/signals';
import { lineOf, searchOfLine, type Search } from './search.ts';

const MOST_RECENT = 10;
const resets: Array<() => void> = [];

/**
 * Lines of text, kept in localStorage and shared between tabs. Without storage they last as long as the page, and so do
 * the user's `own` words while there is a passphrase.
 */
function remembered(key: string, { own = false } = {}): Signal<string[]> {
  const read = (): string[] => {
    try {
      return localStorage.getItem(key)?.split('\n') ?? [];
    } catch {
      return [];
    }
  };
  const lines = signal(read());
  effect(() => {
    const text = own && hasPassphrase.value ? '' : lines.value.join('\n');
    try {
      if (text) localStorage.setItem(key, text);
      else localStorage.removeItem(key);
    } catch {
      // Storage is full or forbidden, which the library reports.
    }
  });
  addEventListener('storage', (event) => event.key === key && (lines.value = read()));
  resets.push(() => (lines.value = []));
  return lines;
}

/** Not empty while the library has a passphrase. The page must know that before the library has opened. */
export const passphraseSet = remembered('onceover-passphrase');
export const hasPassphrase = computed(() => passphraseSet.value.length > 0);
/** After which the library is locked; 0 for never, and empty for the usual time. */
export const idleMinutes = remembered('onceover-idle');
/** When any unlocked tab was last used. */
export const lastActive = remembered('onceover-active');
/** Saved searches from a release that kept them here, until the library has them. */
export const unmovedSearches = remembered('onceover-saved');
/** Like those, lines that `searchOfLine` reads. */
export const recentSearches = remembered('onceover-recent', { own: true });
/** `light` or `dark`; empty to follow the system. */
export const theme = remembered('onceover-theme');
/** Not empty while the hits are a table. */
export const asTable = remembered('onceover-table');
/** Not empty while hits that include pictures are a grid. */
export const asGrid = remembered('onceover-grid');
/** The names of the table's columns; empty for the usual ones. */
export const tableColumns = remembered('onceover-columns');
/** In pixels, where the splitter was moved. */
export const listWidth = remembered('onceover-list-width');
export const tableWidth = remembered('onceover-table-width');
/** Not empty once the library has a folder. A new user's first screen need not wait for the library to open. */
export const inUse = remembered('onceover-in-use');

/** It takes the place of an earlier search for the same query. */
export function noteSearch(search: Search): void {
  const q = search.q.trim();
  const others = recentSearches.peek().filter((line) => searchOfLine(line).q !== q);
  if (q) recentSearches.value = [lineOf(search), ...others].slice(0, MOST_RECENT);
}

export function forgetPreferences(): void {
  for (const reset of resets) reset();
}
