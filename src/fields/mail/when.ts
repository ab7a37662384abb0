import { isMessage } from '../../document/mail.ts';
import type { Corpus } from '../../search/corpus.ts';
import type { Facet } from '../../search/schema/field.ts';
import { dateFilter, monthsOf } from '../../search/schema/selects.ts';
import type { FileField } from '../facts.ts';
import { parentsOf } from './families.ts';

/** The date that a document gives itself, or its file's time. An attachment has its mail's, unless it is mail itself. */
export const whenOf = (corpus: Corpus): Promise<Float64Array> =>
  corpus.once('when', async () => {
    const [dates, times, formats, parents] = await Promise.all([
      corpus.numbers('date'),
      corpus.numbers('modified'),
      corpus.strings('format'),
      parentsOf(corpus),
    ]);
    function when(doc: number): number {
      const isDated = !Number.isNaN(dates[doc]);
      if (parents[doc] >= 0 && !(isDated && isMessage(formats[doc]))) return when(parents[doc]);
      return isDated ? dates[doc] : times[doc];
    }
    return dates.map((_, doc) => when(doc));
  });

/** By the first letters of `2024-06`. */
const facet = (letters: number): Facet => ({
  order: 'descending',
  async values(corpus) {
    const months = monthsOf(await whenOf(corpus));
    return (doc) => months[doc].slice(0, letters);
  },
});

export const when: FileField = {
  name: 'when',
  label: 'Date',
  type: 'date',
  column: whenOf,
  reads: [],
  query: dateFilter('when', whenOf),
  facets: { whenYear: { ...facet(4), optional: true }, whenMonth: facet(7) },
  sorts: { when: whenOf },
  inHits: true,
  inExports: true,
  help: ['when:2020-02', 'by the date that it gives itself, its mail’s, or else the file’s time'],
};
