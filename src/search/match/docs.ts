/** Ascending document numbers. */
export type Docs = Int32Array;

/** `scores[n]` belongs to `docs[n]`. */
export interface Scored {
  readonly docs: Docs;
  readonly scores: Float64Array;
}

/** The index of the first value that is not under `target`, or `end`. */
export function indexFrom(sorted: ArrayLike<number>, target: number, start = 0, end = sorted.length): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (sorted[middle] < target) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** -1 if it is not there. */
export function indexOfDoc(docs: Docs, doc: number): number {
  const index = indexFrom(docs, doc);
  return docs[index] === doc ? index : -1;
}

/** The documents whose flag is not 0. */
export function docsWhere(flags: Uint8Array | Uint16Array): Docs {
  let count = 0;
  for (let doc = 0; doc < flags.length; doc++) if (flags[doc] !== 0) count++;
  const docs = new Int32Array(count);
  for (let doc = 0, n = 0; n < count; doc++) if (flags[doc] !== 0) docs[n++] = doc;
  return docs;
}

/** Visits the index in `docs` of each that is among the first `count` of `others`. It leaps through the longer list. */
export function eachShared(docs: Docs, others: Docs, count: number, visit: (index: number) => void): void {
  const leapDocs = docs.length > 8 * count;
  const leapOthers = count > 8 * docs.length;
  for (let n = 0, at = 0; n < docs.length && at < count;) {
    if (docs[n] < others[at]) n = leapDocs ? indexFrom(docs, others[at], n) : n + 1;
    else if (docs[n] > others[at]) at = leapOthers ? indexFrom(others, docs[n], at, count) : at + 1;
    else visit(n++);
  }
}

export function intersect(a: Docs, b: Docs): Docs {
  if (a === b) return a;
  const both = new Int32Array(Math.min(a.length, b.length));
  let count = 0;
  // Not by `eachShared`, whose call for each document costs more than the rest.
  const [few, many] = a.length < b.length ? [a, b] : [b, a];
  const leaps = many.length > 16 * few.length;
  for (let n = 0, at = 0; n < few.length; n++) {
    const doc = few[n];
    if (leaps) at = indexFrom(many, doc, at);
    else while (at < many.length && many[at] < doc) at++;
    if (at === many.length) break;
    if (many[at] === doc) both[count++] = doc;
  }
  return both.subarray(0, count);
}

/** `size` is more than any document's number. */
export function union(sets: readonly Docs[], size: number): Docs {
  if (sets.length === 1) return sets[0];
  const flags = new Uint8Array(size);
  for (const docs of sets) for (let n = 0; n < docs.length; n++) flags[docs[n]] = 1;
  return docsWhere(flags);
}
