export interface Spot {
  line: number;
  at: number;
}

/** For each character of `stored`, where it stands among a page's `lines`. White space stands nowhere. */
export function alignText(stored: string, lines: string[]): Array<Spot | undefined> {
  const onPage = lines.flatMap((text, line) => [...text.matchAll(/\S/g)].map(({ index }) => ({ line, at: index })));
  const bare = lines.map((text) => text.replace(/\s/g, ''));
  const page = bare.join('');
  let length = 0;
  const starts = bare.map((text) => (length += text.length) - text.length);

  const spots = new Array<Spot | undefined>(stored.length).fill(undefined);
  let next = 0;
  const place = (text: string, offset: number, found: number): void => {
    next = found;
    for (const { index } of text.matchAll(/\S/g)) spots[offset + index] = onPage[next++];
  };
  const seek = (text: string): number => (page.includes(text, next) ? page.indexOf(text, next) : page.indexOf(text));

  for (const { 0: line, index } of stored.matchAll(/[^\n]*\S[^\n]*/g)) {
    const sought = line.replace(/\s/g, '');
    // A whole line first: a page number is also part of many others.
    const whole = starts.filter((_, at) => bare[at] === sought);
    const found = whole.find((start) => start >= next) ?? whole.at(0) ?? seek(sought);
    if (found >= 0) place(line, index, found);
    else {
      for (const word of line.matchAll(/[\p{L}\p{M}\p{N}]+|\S/gu)) {
        const at = seek(word[0]);
        if (at >= 0 && (word[0].length > 3 || (at >= next && at < next + 8))) place(word[0], index + word.index, at);
      }
    }
  }
  return spots;
}
