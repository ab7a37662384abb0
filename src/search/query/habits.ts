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

const CONNECTORS = 'Connectors are AND, OR, NOT, W/5 and PRE/5.';
/** What a phrase of the legal syntax may hold, but more often holds by mistake. */
const IN_PHRASES: Array<[pattern: RegExp, quoted: boolean, advice: string]> = [
  [
    /(?<=\S\s+)(?:NEAR|ADJ|WITHIN|XOR|EXCEPT|[Ww]ithin \d+(?: words)?|adj|xor|and\/or|AND\/OR)(?=\s+\S)/,
    false,
    CONNECTORS,
  ],
  [/(?<=[!*]\s+)(?:near|[wn]\d+)(?=\s+\S)|(?<=\S\s+)[wn]\d+(?=\s+\S)/, false, CONNECTORS],
  [
    /(?<=[\p{L}!*])(?:[,;](?=\s*\p{L})(?!\s*(?:inc|ll[cp]|ltd|jr|sr|esq|l\.?p|n\.a)\b)|\|(?=\p{L}))/iu,
    false,
    'For either word, write OR.',
  ],
  [/\p{L}+\$(?=\s|$)/u, false, 'For any ending, write !.'],
  [/^\d{1,3}\.(?=\s+\S)/, false, 'If it only numbers the term, take it out.'],
  [
    /(?<=\S\s+)(?:(?:[Ww]|pre|PRE|near|NEAR)?\/(?:\d+|[sSpP])|AND|OR)(?=\s+\S)/,
    true,
    'A connector must stand outside quotes.',
  ],
];

export const habitsInPhrase = (phrase: string, quoted: boolean): string[] =>
  IN_PHRASES.flatMap(([pattern, inQuotes, advice]) => {
    const found = inQuotes === quoted && pattern.exec(phrase);
    return found ? `“${found[0]}” was read as part of the phrase “${phrase}”. ${advice}` : [];
  });

const NO_CONNECTOR = /^(?:NEAR\d*|ADJ\d*|(?:NOT\s+)?(?:[Ww]|NEAR|near|PRE|pre)\/(?:\d+|[sSpP])?)$/;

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
  const stray = tokens
    .map((_, n) => wordAt(n))
    .find((text, n) => n > 0 && n + 1 < tokens.length && NO_CONNECTOR.test(text));
  if (stray)
    hints.set(stray, `“${stray}” was searched as text. For words near each other, write a W/5 b or a NOT W/5 b.`);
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
