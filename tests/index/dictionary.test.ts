import { expect, test } from 'vitest';
import { DictionaryCursor, writeTerm, writeTermStats } from '../../src/index/codec/dictionary.ts';
import { spellingOf } from '../../src/search/terms/term-set.ts';
import { ByteWriter } from '../../src/store/bytes.ts';

function cursorOver(terms: string[]): DictionaryCursor {
  const out = new ByteWriter();
  terms.forEach((term, n) => {
    let shared = 0;
    while (shared < term.length && term[shared] === terms[n - 1]?.[shared]) shared++;
    writeTerm(out, spellingOf(term).units, 0, term.length, shared);
    writeTermStats(out, n + 1, 100, 200);
  });
  const cursor = new DictionaryCursor();
  cursor.open(out.bytes, 0, out.length, 0, 0);
  return cursor;
}

const infoOf = (terms: string[], n: number) => ({
  term: terms[n],
  docFreq: n + 1,
  postingsStart: 100 * n,
  postingsLength: 100,
  positionsStart: 200 * n,
});

const triplesOf = (pieces: string[]) =>
  [...new Set(pieces.flatMap((a) => pieces.flatMap((b) => pieces.map((c) => a + b + c))))].sort();

test('a seek lands where stepping through the block would', () => {
  // Units of one, two and three bytes, and lengths past what an entry's first byte and a new cursor hold.
  const probes = triplesOf(['', 'a', 'b', 'é', '語', 'a'.repeat(140)]);
  const terms = probes.filter((_, n) => n % 3 === 1);
  for (const probe of [...probes, '\uffff']) {
    const cursor = cursorOver(terms);
    const n = terms.findIndex((term) => term >= probe);
    expect(cursor.seek(probe) && cursor.info()).toEqual(n >= 0 && infoOf(terms, n));
  }
});

test('passing over a beginning lands on the first term without it', () => {
  const terms = triplesOf(['a', 'b', 'é', '語', 'a'.repeat(140)]);
  for (const [at, term] of terms.entries()) {
    for (const common of [1, 2, 141].filter((length) => length <= term.length)) {
      const cursor = cursorOver(terms);
      cursor.seek(term);
      cursor.passOver(common);
      const n = terms.findIndex((other, n) => n > at && !other.startsWith(term.slice(0, common)));
      expect(cursor.next() && cursor.info()).toEqual(n >= 0 && infoOf(terms, n));
    }
  }
});

test('a scan for an ending spells out every term that has it, and says what it kept of the last', () => {
  const terms = triplesOf(['', 'a', 'b', 'ab', 'ca', 'c'.repeat(140)]);
  for (const suffix of ['a', 'ab', 'cab', 'bca', 'cccc', 'é']) {
    const cursor = cursorOver(terms);
    const visited = [''];
    while (cursor.nextLikelyEndingIn(suffix)) {
      expect(cursor.info()).toEqual(infoOf(terms, terms.indexOf(cursor.text())));
      expect(cursor.text().slice(0, cursor.shared)).toBe(visited.at(-1)!.slice(0, cursor.shared));
      visited.push(cursor.text());
    }
    expect(visited.filter((term) => term.endsWith(suffix))).toEqual(terms.filter((term) => term.endsWith(suffix)));
  }
});
