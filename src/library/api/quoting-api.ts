import type { Place } from '../../document/places.ts';
import { StoredText } from '../../search/marks/stored-text.ts';
import { writeMatchTable } from '../export/match-table.ts';
import type { MatchExport, MatchExportOptions, QuotingApi } from '../types/quoting.ts';
import type { Needs } from './services.ts';

const LONGEST_QUOTE = 1_000_000;

export interface WorkerQuotingApi extends QuotingApi {
  /** `write` may reject, to cancel. */
  writeMatches(
    query: string,
    options: MatchExportOptions,
    write: (bytes: Uint8Array) => Promise<void>,
  ): Promise<MatchExport>;
}

async function placeAt(stored: StoredText, offset: number): Promise<Place> {
  const area = (await stored.places()).at(offset);
  return (await stored.placeFinder(area, offset))(offset);
}

export function createQuotingApi({ reader }: Needs<'reader'>): WorkerQuotingApi {
  return {
    quote: (path, start, end) =>
      reader.read(async (view) => {
        const stored = await StoredText.open(await view.record(path), view.searcher.corpus.layout);
        if (!stored || ![start, end].every(Number.isInteger) || start < 0 || start >= end || end > stored.text.length)
          throw new RangeError(`${path} has no text from ${start} to ${end}.`);
        if (end - start > LONGEST_QUOTE) throw new RangeError('A quote can have at most a million characters.');
        const whole = await stored.text.slice(start, end);
        const text = whole.trim();
        const from = start + whole.indexOf(text);
        const last = from + Math.max(0, text.length - 1);
        return { text, first: await placeAt(stored, from), last: await placeAt(stored, last) };
      }),

    writeMatches(query, options, write) {
      const encoder = new TextEncoder();
      let begun = false;
      return reader.read(({ searcher }) => {
        // A read whose commit is taken away runs again, which a stream cannot.
        if (begun) throw new Error('A folder was removed during the export. Export again.');
        return writeMatchTable(searcher.everyMatch(query, options), (lines) => {
          // The byte order mark tells a spreadsheet that this is UTF-8.
          const bytes = encoder.encode(begun ? lines : `\uFEFF${lines}`);
          begun = true;
          return write(bytes);
        });
      });
    },
  };
}
