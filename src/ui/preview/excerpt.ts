import type { Range } from '../../search/types.ts';
import { api } from '../api.ts';
import type { FindMatches } from './useMatches.ts';

/** Some of a file's text, with the matches in it. */
export interface Excerpt {
  start: number;
  text: string;
  matches: Range[];
}

const MOST_MATCHES = 10_000;

export async function loadExcerpt(path: string, within: Range, find: FindMatches): Promise<Excerpt> {
  const [{ text }, found] = await Promise.all([
    api.excerpt(path, ...within),
    // A query that is refused is reported by the stepper, and leaves the text readable.
    find({ within, limit: MOST_MATCHES }).catch(() => undefined),
  ]);
  return { start: within[0], text, matches: found?.matches.map(({ start, end }): Range => [start, end]) ?? [] };
}
