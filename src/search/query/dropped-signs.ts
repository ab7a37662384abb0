import type { Word } from './words.ts';

/** Those that carry meaning, unlike the punctuation around a pasted word. */
const MEANINGFUL = /[§¶%‰°]|(?![$+<=>^`|~])\p{S}|\$(?=\d)/gu;

/** What was typed and is not searched: a value of signs alone, or a meaningful sign beside its words. */
export function droppedSigns(text: string, words: Word[]): string[] {
  if (words.length === 0) return text.split(/\s+/).filter(Boolean);
  return [...text.matchAll(MEANINGFUL)]
    .filter(({ index }) => !words.some(({ start, end }) => start <= index && index < end))
    .map(([sign]) => sign);
}

export const droppedSignsHint = (signs: Iterable<string>): string =>
  `Signs are not searched, so the query was read without ${[...signs].join('  ')}`;
