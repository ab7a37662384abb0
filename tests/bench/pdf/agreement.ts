interface Count {
  found: number;
  all: number;
}

export interface Agreement {
  /** Each word as often as it stands there, and each once. */
  words: Count;
  distinct: Count;
  /** Two words in a row, as often as they stand there. */
  pairs: Count;
  missed: string[];
}

/** Two letters or more, without case and Latin accents. */
const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .match(/\p{L}[\p{L}\p{M}]+/gu) ?? [];

const pairsOf = (words: string[]): string[] => words.slice(1).map((word, at) => `${words[at]} ${word}`);

/** How much of another reader's text is in ours. Like the analyzer, this reads a hyphen at a line's end both ways. */
export function agreement(ours: string, theirs: string): Agreement {
  const readings = [wordsOf(ours), wordsOf(ours.replaceAll('-\n', ''))];
  const known = new Set([...readings.flat(), ...readings.flatMap(pairsOf)]);
  const count = (sought: string[]): Count => ({
    found: sought.filter((each) => known.has(each)).length,
    all: sought.length,
  });
  const words = wordsOf(theirs);
  const distinct = [...new Set(words)];
  const missed = distinct.filter((word) => !known.has(word));
  return { words: count(words), distinct: count(distinct), pairs: count(pairsOf(words)), missed };
}
