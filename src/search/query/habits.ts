// What is syntax in other tools and text in this one. It is searched as text, and a hint says so.
import type { Token } from './lexer.ts';
import type { Parsed } from './syntax.ts';

const LEGAL_HABITS: Array<[pattern: RegExp, needsNeighbours: boolean, hint: (text: string) => string]> = [
  [
    /^(?:or|not)$/i,
    true,
    (text) => `“${text}” was searched as a word. Operators are in capitals, or in any case in the legal syntax.`,
  ],
  [
    /^(?:\/(?:\d+|s|p)|\+[sp])$/i,
    true,
    (text) => `“${text}” was searched as text. It is a connector in the legal syntax.`,
  ],
  [
    /\p{L}!$/u,
    false,
    (text) => `“${text}” was searched without its !. For any ending, write * or use the legal syntax.`,
  ],
  [
    /^\d+~~\d+$|\p{L}%+\p{L}|\w==+$|^x(?:first|last)word$/iu,
    false,
    (text) => `“${text}” was searched as text. It means more in the legal syntax.`,
  ],
];

export function habitsIn(tokens: Token[]): Pick<Parsed, 'hints' | 'looksLegal'> {
  const hints = new Map<unknown, string>();
  const wordAt = (n: number): string => {
    const token = tokens.at(n);
    return n >= 0 && token?.type === 'value' && token.value.form === 'word' ? token.value.text : '';
  };
  tokens.forEach((_, n) => {
    const text = wordAt(n);
    const isBetween = n > 0 && n + 1 < tokens.length && tokens[n - 1].type !== 'field';
    const habit = LEGAL_HABITS.find(([pattern, between]) => (isBetween || !between) && pattern.test(text));
    const phrase = /^not$/i.test(text) && /^and$/i.test(wordAt(n - 1)) ? `${wordAt(n - 1)} ${text}` : text;
    if (habit && !hints.has(habit)) hints.set(habit, habit[2](phrase));
  });
  const looksLegal = hints.size > 0;
  const negated = tokens.map((_, n) => wordAt(n)).find((text) => /^!\p{L}/u.test(text));
  if (negated && tokens.some(({ type }) => type === 'and' || type === 'or')) {
    hints.set(negated, `“${negated}” was searched as text. To exclude it here, write NOT ${negated.slice(1)}.`);
  }
  const opening = tokens.findIndex((_, n) => /^\/(?=.*[[\]\\+*(])[^/]+$/.test(wordAt(n)));
  if (opening >= 0 && tokens.some((_, n) => n > opening && /^[^/]+\/$/.test(wordAt(n)))) {
    hints.set(
      opening,
      'A pattern is held against one word at a time, so it cannot hold a space. It was searched as text.',
    );
  }
  return { hints: [...hints.values()], looksLegal };
}
