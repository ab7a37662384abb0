// Filters and facets over columns, for declarations to be made of.
import type { SegmentReader } from '../../index/types.ts';
import { oncePer } from '../caches.ts';
import type { Corpus } from '../corpus.ts';
import { docsWhere } from '../match/docs.ts';
import { TermSource } from '../match/term-source.ts';
import { Pacer } from '../pacer.ts';
import { boundsOf, type Interval, intervalOf, readDate } from '../query/quantities.ts';
import { termsIn } from '../terms/term-set.ts';
import type { Complaint, Facet, FieldQuery, Select } from './field.ts';

type Numbers = (corpus: Corpus) => Promise<Float64Array>;

export const selectAll: Select = (corpus) => Promise.resolve(corpus.live);
export const selectNone: Select = () => Promise.resolve(new Int32Array(0));

export function where<T>(column: (corpus: Corpus) => Promise<ArrayLike<T>>, test: (value: T) => boolean): Select {
  return async (corpus) => {
    const values = await column(corpus);
    return corpus.live.filter((doc) => test(values[doc]));
  };
}

export const whereString = (name: string, test: (value: string) => boolean): Select =>
  where((corpus) => corpus.strings(name), test);

/** The documents that have any term in a field. */
export function withTerms(field: string): Select {
  return (corpus, context) =>
    corpus.once(`with terms ${field}`, async () => {
      const found = new Uint8Array(corpus.size);
      // Searches share this, so none of them may cancel it.
      const shared = { ...context, pacer: new Pacer() };
      await new TermSource(termsIn({}), field, shared).each(({ docs, count }, base) => {
        for (let n = 0; n < count; n++) found[base + docs[n]] = corpus.isLive[base + docs[n]];
      });
      return docsWhere(found);
    });
}

/** For a filter that takes one value at a time. */
export function oneValueFilter(
  select: (value: string) => Select | Complaint,
  choices?: FieldQuery['choices'],
): FieldQuery & { kind: 'filter' } {
  return {
    kind: 'filter',
    select: (value) => (value.form === 'range' ? 'cannot be a range' : select(value.unquoted)),
    choices,
  };
}

/** `>a`, `a..b`, `[a TO b]` and a plain `a`, where `read` gives the interval that one value stands for. */
export function rangeFilter(
  column: Numbers,
  read: (text: string) => Interval | undefined,
  complaint: Complaint,
): FieldQuery {
  return {
    kind: 'filter',
    quantity: true,
    select(value) {
      const interval = intervalOf(value.form === 'range' ? value.bounds : boundsOf(value.unquoted), read);
      if (!interval) return complaint;
      const [start, end] = interval;
      if (start >= end) return 'is a range that ends before it begins';
      return where(column, (one) => one >= start && one < end);
    },
  };
}

export function dateFilter(name: string, column: Numbers = (corpus) => corpus.numbers(name)): FieldQuery {
  const examples = `${name}:2024, ${name}:>2024-06-30 or ${name}:[2024-01 TO 2024-06]`;
  return rangeFilter(column, readDate, `is not a date, such as ${examples}`);
}

export function columnFacet(name: string, missing = ''): Facet {
  return {
    async values(corpus) {
      const values = await corpus.strings(name);
      return (doc) => values[doc] || missing;
    },
  };
}

/** As `2024-06`, in local time. Empty for a time that a filter cannot name. */
export const monthsOf = oncePer((times: Float64Array) => {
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
  return year >= 1000 && year <= 9999 ? `${year}-${String(date.getMonth() + 1).padStart(2, '0')}` : '';
}

/** `times` should give the same array for a segment each time, since the months are kept by it. */
export function dateFacet(
  name: string,
  step: 'year' | 'month',
  times = (segment: SegmentReader): Promise<Float64Array> => segment.numbers(name),
): Facet {
  return {
    order: 'descending',
    async values(corpus) {
      const months = await corpus.strings(`months of ${name}`, async (segment) => monthsOf(await times(segment)));
      return (doc) => (step === 'year' ? months[doc].slice(0, 4) : months[doc]);
    },
  };
}
