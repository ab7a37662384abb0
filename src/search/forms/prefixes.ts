// Arabic and Hebrew write "and", "the", "in" and the like as the first letters of the next word.

const combined = (...slots: string[]): string[] =>
  slots.reduce((all, slot) => all.flatMap((before) => ['', ...slot.split(' ')].map((own) => before + own)), ['']);

// ل and ال together are لل.
const ARABIC = combined('و ف', 'ب ك ل ال بال كال لل');
const HEBREW = combined('ו', 'ש כש', 'ה ב ל כ מ מה');
/** Behind a prefix, a shorter word would mostly be part of another. */
const SHORTEST = 3;

/** The word behind each prefix. An Arabic word that was typed with its article is also looked for without. */
export function withPrefixes(word: string): string[] {
  if (word.length < SHORTEST) return [];
  if (/^\p{sc=Hebrew}+$/u.test(word)) return HEBREW.map((prefix) => prefix + word);
  if (!/^\p{sc=Arabic}+$/u.test(word)) return [];
  const bare = word.replace(/^(?:[وف]?[بك]?ال|[وف]?لل)(?=.{3})/, '');
  return ARABIC.map((prefix) => prefix + bare);
}
