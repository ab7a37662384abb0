// Random queries, each with what it means for a list of words, in none of the searcher's code.
export type Random = (limit: number) => number;

export interface PlainQuery {
  text: string;
  matches(words: string[]): boolean;
  /** The indexes of the words that are marked in a file that matches. Undefined if that is not modelled. */
  marks?(words: string[]): number[];
}

/** Few letters make short words repeat, and lie within an edit of each other. */
export const randomWord = (random: Random) => Array.from({ length: 1 + random(3) }, () => 'bcd'[random(3)]).join('');

export function distance(a: string, b: string): number {
  if (!a || !b) return a.length + b.length;
  return Math.min(
    distance(a.slice(1), b) + 1,
    distance(a, b.slice(1)) + 1,
    distance(a.slice(1), b.slice(1)) + Number(a[0] !== b[0]),
    a[0] === b[1] && a[1] === b[0] ? distance(a.slice(2), b.slice(2)) + 1 : Infinity,
  );
}

/** Lucene's slop: some choice of different places whose shifts from the phrase differ by no more than it. */
function hasSloppy(words: string[], phrase: string[], slop: number, chosen: number[] = []): boolean {
  const shifts = chosen.map((at, n) => at - n);
  if (Math.max(...shifts) - Math.min(...shifts) > slop) return false;
  if (chosen.length === phrase.length) return true;
  return words.some(
    (word, at) =>
      word === phrase[chosen.length] && !chosen.includes(at) && hasSloppy(words, phrase, slop, [...chosen, at]),
  );
}

function anyWord(text: string, test: (word: string) => boolean): PlainQuery {
  const verdicts = new Map<string, boolean>();
  const fits = (word: string) => verdicts.get(word) ?? verdicts.set(word, test(word)).get(word);
  return {
    text,
    matches: (words) => words.some(fits),
    marks: (words) => [...words.keys()].filter((at) => fits(words[at])),
  };
}

export function randomLeaf(random: Random): PlainQuery {
  const word = randomWord(random);
  const pieces = (choices: string[]) => Array.from({ length: 1 + random(3) }, () => choices[random(choices.length)]);
  const phrase = Array.from({ length: 2 + random(3) }, () => randomWord(random).slice(0, 1 + random(2)));
  switch (random(7)) {
    case 0: {
      const pattern = [...pieces(['*', '?', 'b', 'c']), word[0], ...pieces(['*', '?', '', 'd', ''])].join('');
      const regex = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`);
      return anyWord(`content:${pattern}`, (other) => regex.test(other));
    }
    case 1: {
      const edits = random(3);
      return anyWord(`content:${word}d~${edits}`, (other) => distance(`${word}d`, other) <= edits);
    }
    case 2: {
      const source = pieces(['b', 'c?', 'd+', '[bc]', '(b|cd)', 'b{2}', 'c*', '.', 'b|d']).join('');
      return anyWord(`content:/${source}/`, (other) => new RegExp(`^(?:${source})$`).test(other));
    }
    case 3: {
      const [low, high] = [word, randomWord(random)].sort();
      return anyWord(`content:[${low} TO ${high}}`, (other) => other >= low && other < high);
    }
    case 4: {
      const starts = (words: string[]) =>
        [...words.keys()].filter((at) => phrase.every((one, n) => words[at + n] === one));
      return {
        text: `"${phrase.join(' ')}"`,
        matches: (words) => starts(words).length > 0,
        marks: (words) => starts(words).flatMap((at) => phrase.map((_, n) => at + n)),
      };
    }
    case 5: {
      const slop = 1 + random(6);
      return { text: `"${phrase.join(' ')}"~${slop}`, matches: (words) => hasSloppy(words, phrase, slop) };
    }
    default:
      return anyWord(random(4) ? word : `${word}^2`, (other) => other === word);
  }
}

export function randomQuery(random: Random, depth = 2): PlainQuery {
  if (depth === 0 || random(4) === 0) return randomLeaf(random);
  const [a, b] = [randomQuery(random, depth - 1), randomQuery(random, depth - 1)];
  const joined = (joint: string, marked: PlainQuery[], matches: PlainQuery['matches']): PlainQuery => ({
    text: `(${a.text} ${joint}${b.text})`,
    matches,
    marks: marked.every(({ marks }) => marks)
      ? (words) => marked.flatMap((one) => (one.matches(words) ? one.marks(words) : []))
      : undefined,
  });
  switch (random(7) >> 1) {
    case 0:
      return joined(random(2) ? 'AND ' : '', [a, b], (words) => a.matches(words) && b.matches(words));
    case 1:
      return joined('OR ', [a, b], (words) => a.matches(words) || b.matches(words));
    case 2:
      return joined(['-', 'NOT ', 'AND NOT '][random(3)], [a], (words) => a.matches(words) && !b.matches(words));
    default:
      return { text: `(-${a.text})`, matches: (words) => !a.matches(words), marks: () => [] };
  }
}
