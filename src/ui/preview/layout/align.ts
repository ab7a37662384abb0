/** How much of a paragraph is looked for when the texts have parted: at first, and at least. */
const KEY_LENGTHS = [60, 20];
const SHORTEST_ALONE = 4;

const squeezed = (text: string): string => text.replace(/\s+/g, '');

/**
 * Finds the runs of a document's layout in its stored text. The two differ in white space, in what they leave out, and
 * in where notes, boxes and headers stand. Gives each run's offset, by paragraph; none for a run that is not found.
 */
export function align(text: string, paragraphs: readonly string[][]): Array<Array<number | undefined>> {
  const whole = squeezed(text);
  const offsets = new Uint32Array(whole.length);
  let count = 0;
  for (const { 0: word, index } of text.matchAll(/\S+/g))
    for (let n = 0; n < word.length; n++) offsets[count++] = index + n;

  let cursor = 0;
  let paragraphStart = 0;
  function seek(run: string, ahead: string, isFirst: boolean): number {
    if (whole.startsWith(isFirst ? ahead.slice(0, Math.max(run.length, KEY_LENGTHS[1])) : run, cursor)) return cursor;
    const keys = KEY_LENGTHS.map((length) => ahead.slice(0, Math.max(run.length, length)));
    for (const key of run.length >= SHORTEST_ALONE ? [...keys, run] : keys) {
      // After a jump to a box or a deletion, the paragraph goes on before it.
      for (const from of isFirst ? [cursor, paragraphStart, 0] : [paragraphStart]) {
        const found = whole.indexOf(key, from);
        if (found >= 0) return found;
      }
    }
    return whole.startsWith(run, cursor) ? cursor : -1;
  }

  return paragraphs.map((runs) => {
    let ahead = squeezed(runs.join(''));
    let isFirst = true;
    return runs.map((written) => {
      const run = squeezed(written);
      const found = run ? seek(run, ahead, isFirst) : -1;
      ahead = ahead.slice(run.length);
      if (found < 0) return undefined;
      if (isFirst) paragraphStart = found;
      [cursor, isFirst] = [found + run.length, false];
      return offsets[found] - written.search(/\S/);
    });
  });
}
