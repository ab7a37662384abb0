import { type Signal, signal } from '@preact/signals';

const kept = new Map<string, Signal<unknown>>();

/** State that outlives its view, so that Back finds the view as it was left. It is gone with the page. */
export function useKept<T>(key: string, initial: T): Signal<T> {
  if (!kept.has(key)) kept.set(key, signal(initial));
  return kept.get(key) as Signal<T>;
}
