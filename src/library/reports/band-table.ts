// Finds the fingerprints that share a band with another, without looking at the rest.
import { bandsOf } from '../../analysis/index.ts';

// entry: | a band's key, 32 bits | the fingerprint's number, 21 bits |  which a double holds exactly.
// Each band has a sorted array of them, so a bucket is a run and a look-up is a binary search.
const NUMBERS = 2 ** 21;
const keyOf = (entry: number): number => Math.floor(entry / NUMBERS);

export class BandTable {
  readonly #bands: Float64Array[] = [];

  /** Fingerprints are known by their place in the array. Empty ones are passed over. */
  constructor(fingerprints: readonly Uint8Array[]) {
    if (fingerprints.length > NUMBERS) throw new Error(`Near duplicates are found among at most ${NUMBERS} files.`);
    const size = fingerprints.filter(({ length }) => length > 0).length;
    let row = 0;
    fingerprints.forEach((fingerprint, number) => {
      if (fingerprint.length === 0) return;
      bandsOf(fingerprint).forEach((key, band) => {
        (this.#bands[band] ??= new Float64Array(size))[row] = (key >>> 0) * NUMBERS + number;
      });
      row++;
    });
    for (const entries of this.#bands) entries.sort();
  }

  candidates(fingerprint: Uint8Array): Set<number> {
    const found = new Set<number>();
    const keys = bandsOf(fingerprint);
    this.#bands.forEach((entries, band) => {
      const key = keys[band] >>> 0;
      let low = 0;
      for (let high = entries.length; low < high;) {
        const middle = (low + high) >>> 1;
        if (keyOf(entries[middle]) < key) low = middle + 1;
        else high = middle;
      }
      for (; low < entries.length && keyOf(entries[low]) === key; low++) found.add(entries[low] % NUMBERS);
    });
    return found;
  }

  /** Visits each fingerprint with the next few in its buckets: all pairs of a crowded bucket would be too many. */
  eachPair(neighbours: number, visit: (a: number, b: number) => void): void {
    for (const entries of this.#bands) {
      entries.forEach((entry, at) => {
        const end = Math.min(entries.length, at + 1 + neighbours);
        for (let next = at + 1; next < end && keyOf(entries[next]) === keyOf(entry); next++) {
          visit(entry % NUMBERS, entries[next] % NUMBERS);
        }
      });
    }
  }
}
