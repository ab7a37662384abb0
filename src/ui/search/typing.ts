// Which keys begin a new search, and so a step for Back.
import { noteSearch } from '../state/preferences.ts';
import { navigate, route } from '../state/route.ts';

/** Hits that were on show for this long have been looked at. */
const LOOK_MS = 2000;

let lastKeyAt = -Infinity;

/** One burst of typing is one step. It ends with a pause, or when the text is typed over. */
function goesOn(q: string): boolean {
  const { typing, view, file, q: before } = route.value;
  if (!typing || view !== 'search' || file) return false;
  if (q.startsWith(before) && !/\s/.test(q.slice(Math.max(0, before.length - 1)))) return true;
  const oneKey = Math.abs(q.length - before.length) === 1 && (q.length > 1 || before.length < 3);
  const edited = q.startsWith(before) || (q !== '' && before.startsWith(q) && q.length > 1) || oneKey;
  return edited && performance.now() - lastKeyAt < LOOK_MS;
}

export function type(q: string): void {
  navigate({ view: 'search', q, typing: true, file: '' }, goesOn(q) ? 'replace' : 'push');
  lastKeyAt = performance.now();
}

export function submit(q: string): void {
  const { typing, view } = route.value;
  navigate({ view: 'search', q, typing: false, file: '' }, q && typing && view === 'search' ? 'replace' : 'push');
  noteSearch(route.value);
}

export function leaveBox(): void {
  lastKeyAt = -Infinity;
  if (route.value.typing) noteSearch(route.value);
}
