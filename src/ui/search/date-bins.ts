import type { FacetCount } from '../../search/types.ts';

/** More bars than this would be too thin to hit. */
const MOST_BARS = 40;

export interface DateBin extends FacetCount {
  name: string;
}

let monthNames: Intl.DateTimeFormat | undefined;

function monthBin(month: number, count: number): DateBin {
  monthNames ??= new Intl.DateTimeFormat(undefined, { month: 'short', year: 'numeric' });
  const year = Math.floor(month / 12);
  const value = `${year}-${String((month % 12) + 1).padStart(2, '0')}`;
  return { value, count, name: monthNames.format(new Date(year, month % 12)) };
}

const yearBin = (year: number, count: number): DateBin => ({ value: String(year), name: String(year), count });

/** Bars from the first date to the last: months if they fit, or else years, without the empty ones if need be. */
export function dateBins(months: FacetCount[]): DateBin[] {
  const dated = months.flatMap(({ value, count }) => {
    const [, year, month] = /^(\d{4})-(\d\d)$/.exec(value) ?? [];
    return year ? [{ month: Number(year) * 12 + Number(month) - 1, count }] : [];
  });
  if (dated.length === 0) return [];
  const span = (keys: number[]): number => Math.max(...keys) - Math.min(...keys) + 1;
  const byMonth = span(dated.map(({ month }) => month)) <= MOST_BARS;
  const counts = new Map<number, number>();
  for (const { month, count } of dated) {
    const key = byMonth ? month : Math.floor(month / 12);
    counts.set(key, (counts.get(key) ?? 0) + count);
  }
  const present = [...counts.keys()].sort((a, b) => a - b);
  const keys = span(present) <= MOST_BARS ? Array.from({ length: span(present) }, (_, n) => present[0] + n) : present;
  return keys.map((key) => (byMonth ? monthBin : yearBin)(key, counts.get(key) ?? 0));
}

/** The value of a date filter for the bars from one to another, in either order. */
export function dateRange(bins: DateBin[], from: number, to: number): string {
  const [first, last] = [bins[Math.min(from, to)].value, bins[Math.max(from, to)].value];
  return first === last ? first : `[${first} TO ${last}]`;
}

/** What the ends of a range can be set to: the bars on show, and around them the dates that the range leaves out. */
export function dateChoices(shown: DateBin[], months: FacetCount[]): DateBin[] {
  if (shown.length === 0) return dateBins(months);
  const [first, last] = [shown[0].value, shown[shown.length - 1].value];
  const isAfter = ({ value }: FacetCount): boolean => value.slice(0, last.length) > last;
  // A year that the bars show in part is offered whole too.
  return [...dateBins(months.filter(({ value }) => value < first)), ...shown, ...dateBins(months.filter(isAfter))];
}
