// Random proximities in both syntaxes, each with every way in which it matches a text, by trying all pairs.
import { distance, randomWord, type Random } from './plain-scan.ts';

/** A compound has a position for each part, and is also found whole. */
export interface PlainText {
  text: string;
  /** By position. */
  places: Array<{ offset: number; sentence: number; paragraph: number }>;
  tokens: Array<{ term: string; start: number; end: number }>;
}

interface Span {
  start: number;
  end: number;
  words: number[];
}

interface Operand {
  /** Undefined for what only the legal syntax can say. */
  standard: string | undefined;
  legal: string;
  spans(text: PlainText): Span[];
}

export interface PlainProximity extends Omit<Operand, 'spans'> {
  /** The positions that are marked. Undefined if it does not match. */
  marks(text: PlainText): number[] | undefined;
}

export function randomText(random: Random, length: number): PlainText {
  const made: PlainText = { text: '', places: [], tokens: [] };
  let [sentence, paragraph] = [0, 0];
  while (made.places.length < length) {
    const start = made.places.length;
    const parts = random(9)
      ? [random(9) ? randomWord(random) : `${random(30)}`]
      : [randomWord(random), randomWord(random)];
    if (parts.length > 1) made.tokens.push({ term: parts.join(''), start, end: start + 2 });
    parts.forEach((term, n) => {
      made.text += n > 0 ? '-' : '';
      made.places.push({ offset: made.text.length, sentence, paragraph });
      made.tokens.push({ term, start: start + n, end: start + n + 1 });
      made.text += term;
    });
    const gap = ['\n\n', '! ', '? ', '\n', ', '][random(length > 100 ? 150 : 16)] ?? ' ';
    if (gap === '\n\n') paragraph++;
    if (gap === '\n\n' || /[!?]/.test(gap)) sentence++;
    made.text += gap;
  }
  return made;
}

const range = (start: number, end: number) => Array.from({ length: end - start }, (_, n) => start + n);

const word = (standard: string | undefined, legal: string, test: (term: string) => boolean): Operand => ({
  standard,
  legal,
  spans: ({ tokens }) =>
    tokens.filter(({ term }) => test(term)).map(({ start, end }) => ({ start, end, words: range(start, end) })),
});

const joined = (a: Span, b: Span): Span => ({
  start: Math.min(a.start, b.start),
  end: Math.max(a.end, b.end),
  words: [...a.words, ...b.words],
});

const both = (a: Omit<Operand, 'spans'>, joint: string, b: Omit<Operand, 'spans'>) => ({
  standard: a.standard && b.standard && `(${a.standard} ${joint} ${b.standard})`,
  legal: `(${a.legal} ${joint.toLowerCase()} ${b.legal})`,
});

function randomSingle(random: Random): Operand {
  const text = randomWord(random);
  const low = random(25);
  switch (random(12)) {
    case 0:
    case 1:
      return word(`${text}*`, `${text}!`, (term) => term.startsWith(text));
    case 2:
      return word(`b?${text[0]}`, `b?${text[0]}`, (term) => new RegExp(`^b.${text[0]}$`).test(term));
    case 3:
      return word(undefined, `${text}%d`, (term) => term.startsWith(text) && distance(`${text}d`, term) <= 1);
    case 4:
      return word(undefined, `${low}~~${low + 9}`, (term) => Number(term) >= low && Number(term) <= low + 9);
    case 5:
      return word('/1\\d/', '1=', (term) => /^1\d$/.test(term));
    default:
      return word(text, text, (term) => term === text);
  }
}

function randomPhrase(random: Random): Operand {
  const [a, b] = [randomSingle(random), randomSingle(random)];
  const legal = `${a.legal} ${b.legal}`;
  return {
    standard: /^[a-z ]+$/.test(legal) ? `"${legal}"` : undefined,
    legal: random(2) ? legal : `"${legal}"`,
    spans: (text) =>
      a
        .spans(text)
        .flatMap((one) => b.spans(text).flatMap((next) => (next.start === one.end ? joined(one, next) : []))),
  };
}

function randomConnector(random: Random, byWords = false): (a: Operand, b: Operand) => Operand {
  const reach = byWords || random(3) ? 1 + random(5) : 'SP'[random(2)];
  const [ordered, absent] = [random(3) === 0, random(4) === 0];
  const isNear = (a: Span, b: Span, { places }: PlainText): boolean => {
    const between = Math.max(b.start - a.end, ordered ? -1 : a.start - b.end);
    if (between < 0 || typeof reach === 'number') return between >= 0 && between < Number(reach);
    const { start, end } = joined(a, b);
    const unit = reach === 'S' ? 'sentence' : 'paragraph';
    return places[start][unit] === places[end - 1][unit];
  };
  const joint = `${absent ? 'NOT ' : ''}${ordered ? 'PRE' : ['W', 'NEAR'][random(2)]}/${reach}`;
  return (a, b) => ({
    ...both(a, joint, b),
    spans(text) {
      const others = b.spans(text);
      return a.spans(text).flatMap((one) => {
        const partners = others.filter((other) => isNear(one, other, text));
        return absent ? (partners.length > 0 ? [] : one) : partners.map((other) => joined(one, other));
      });
    },
  });
}

function randomOperand(random: Random, depth: number): Operand {
  const kind = random(depth > 0 ? 8 : 5);
  if (kind < 5) return kind === 0 ? randomPhrase(random) : randomSingle(random);
  const [a, b] = [randomOperand(random, depth - 1), randomOperand(random, depth - 1)];
  return kind === 5
    ? { ...both(a, 'OR', b), spans: (text) => [...a.spans(text), ...b.spans(text)] }
    : randomConnector(random)(a, b);
}

const edge = (side: 'first' | 'last'): Operand => ({
  standard: undefined,
  legal: `x${side}word`,
  spans: ({ places }) => [side === 'first' ? -1 : places.length].map((start) => ({ start, end: start + 1, words: [] })),
});

export function randomProximity(random: Random, depth: number): PlainProximity {
  const [a, b, c] = [0, 1, 2].map(() => randomOperand(random, depth));
  const marksOf = (one: Operand, text: PlainText) => {
    const spans = one.spans(text);
    return spans.length > 0 ? spans.flatMap(({ words }) => words) : undefined;
  };
  const kind = random(10);
  const near = randomConnector(random, kind === 0);
  if (kind !== 1) {
    const whole = kind === 2 ? randomPhrase(random) : near(a, kind === 0 ? edge(random(2) ? 'first' : 'last') : b);
    return { ...whole, marks: (text) => marksOf(whole, text) };
  }
  return {
    ...near({ ...both(a, 'AND', b), spans: () => [] }, c),
    marks(text) {
      const [first, second] = [marksOf(near(a, c), text), marksOf(near(b, c), text)];
      return first && second && [...first, ...second];
    },
  };
}
