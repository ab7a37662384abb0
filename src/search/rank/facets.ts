import { MEMBER_SEPARATOR } from '../../document/file.ts';
import { oncePer } from '../caches.ts';
import type { Context } from '../context.ts';
import type { Docs } from '../match/docs.ts';
import { liesIn, UNKNOWN_LANGUAGE } from '../query/filters.ts';
import type { FacetCount, Facets } from '../types.ts';
import { compareText } from './order.ts';
import { copyGroupsOf } from './copies.ts';

interface Tallied {
  singles: number;
  groups: Set<number>;
}

const two = (value: number): string => String(value).padStart(2, '0');

/** As `2024-06`, in local time. Empty for a time that `modified:` cannot name. */
const monthsOf = oncePer((times: Float64Array) => {
  // Local time is slow, and neighbours often share a minute.
  const months = new Map<number, string>();
  return Array.from(times, (time) => {
    const minute = Math.floor(time / 60_000);
    let month = months.get(minute);
    if (month === undefined) months.set(minute, (month = monthOf(new Date(time))));
    return month;
  });
});

function monthOf(date: Date): string {
  const year = date.getFullYear();
  return year >= 1000 && year <= 9999 ? `${year}-${two(date.getMonth() + 1)}` : '';
}

/** The folder that holds `path` and lies directly in the one that ends at `end`. A container is no folder. */
function folderAfter(path: string, end: number): string {
  const slash = path.indexOf('/', path.startsWith(MEMBER_SEPARATOR, end) ? end + 2 : end + 1);
  return slash < 0 || path.startsWith(MEMBER_SEPARATOR, slash - 1) ? '' : path.slice(0, slash);
}

const mostFirst = (a: FacetCount, b: FacetCount): number => b.count - a.count || compareText(a.value, b.value);
const newestFirst = (a: FacetCount, b: FacetCount): number => compareText(b.value, a.value);

/** With `collapse`, identical files count once for each value that any of them has. */
export async function countFacets(
  docs: Docs,
  { collapse, folder }: { collapse: boolean; folder?: string },
  { corpus, pacer }: Context,
): Promise<Facets> {
  const [copyGroups, paths, types, languages, months] = await Promise.all([
    collapse ? copyGroupsOf(corpus) : undefined,
    corpus.strings('path'),
    corpus.strings('type'),
    corpus.strings('lang'),
    corpus.strings('month', async (segment) => monthsOf(await segment.numbers('modified'))),
  ]);

  async function counter(valueOf: (doc: number) => string): Promise<FacetCount[]> {
    await pacer.pause();
    const counters = new Map<string, Tallied>();
    let last = '';
    let counter: Tallied | undefined;
    for (let n = 0; n < docs.length; n++) {
      const doc = docs[n];
      const value = valueOf(doc);
      if (!value) continue;
      // Neighbours mostly agree, and comparing two strings costs less than hashing one.
      if (value !== last) counter = counters.get((last = value));
      if (!counter) counters.set(value, (counter = { singles: 0, groups: new Set() }));
      if (copyGroups && copyGroups[doc] >= 0) counter.groups.add(copyGroups[doc]);
      else counter.singles++;
    }
    return [...counters].map(([value, { singles, groups }]) => ({ value, count: singles + groups.size }));
  }

  const folders =
    folder === undefined
      ? [
          ...(await counter((doc) => folderAfter(paths[doc], 0))),
          ...(await counter((doc) => folderAfter(paths[doc], paths[doc].indexOf('/')))),
        ]
      : await counter((doc) => (liesIn(paths[doc], folder) ? folderAfter(paths[doc], folder.length) : ''));
  return {
    type: (await counter((doc) => types[doc])).sort(mostFirst),
    folder: folders.sort(mostFirst),
    year: (await counter((doc) => months[doc].slice(0, 4))).sort(newestFirst),
    month: (await counter((doc) => months[doc])).sort(newestFirst),
    lang: (await counter((doc) => languages[doc] || UNKNOWN_LANGUAGE)).sort(mostFirst),
  };
}
