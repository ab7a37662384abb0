// The bars of a chart of dates. They are equally wide in time and leave no gap out, so the axis is true to scale.
// Dates far from all the others, which are mostly wrong, share one bar at either end.
import type { FacetCount } from '../../search/types.ts';

/** More bars than this would be too thin to hit. */
const MOST_BARS = 40;
const YEARS_A_BAR = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
/** At either end, this share of the dates may be strays, or one of a handful. */
const STRAY_SHARE = 0.05;
const HANDFUL = 5;
/** A stray lies further from the rest than those span, and than so many months. */
const NEAR_MONTHS = 60;

/** `value` is its first month or year, as a filter names it. */
export interface DateBin extends FacetCount {
  name: string;
  /** Its last, if it has several. */
  until?: string;
  /** It is off the scale. */
  stray?: true;
}

interface Dated {
  /** Since the year 0. */
  month: number;
  count: number;
}

let monthNames: Intl.DateTimeFormat | undefined;

const yearOf = (month: number): number => Math.floor(month / 12);
const monthValue = (month: number): string => `${yearOf(month)}-${String((month % 12) + 1).padStart(2, '0')}`;
const sum = (dated: Dated[]): number => dated.reduce((total, { count }) => total + count, 0);

function monthName(month: number): string {
  monthNames ??= new Intl.DateTimeFormat(undefined, { month: 'short', year: 'numeric' });
  return monthNames.format(new Date(yearOf(month), month % 12));
}

function yearsBin(first: number, last: number, count: number): DateBin {
  const bin = { value: String(first), name: String(first), count };
  return first === last ? bin : { ...bin, name: `${first}–${last}`, until: String(last) };
}

const strayBin = (dated: Dated[]): DateBin[] =>
  dated.length ? [{ ...yearsBin(yearOf(dated[0].month), yearOf(dated.at(-1)!.month), sum(dated)), stray: true }] : [];

/** The first and last month of the scale. `dated` is in order. */
function scaleOf(dated: Dated[]): [first: number, last: number] {
  const total = sum(dated);
  const strays = total < HANDFUL ? 0 : Math.max(1, total * STRAY_SHARE);
  const [low, high] = [dated, dated.toReversed()].map((inwards) => {
    let passed = 0;
    return (inwards.find(({ count }) => (passed += count) > strays) ?? inwards[0]).month;
  });
  const reach = Math.max(high - low, NEAR_MONTHS);
  const near = dated.filter(
    ({ month }) => yearOf(month) >= yearOf(low - reach) && yearOf(month) <= yearOf(high + reach),
  );
  return [near[0].month, near.at(-1)!.month];
}

/** From counts by month or by year. The bars are months if those fit, or else one or more years. */
export function dateBins(counts: FacetCount[], mostBars = MOST_BARS): DateBin[] {
  const dated = counts
    .flatMap(({ value, count }) => {
      const [, year, month = 1] = /^(\d{4})(?:-(\d\d))?$/.exec(value) ?? [];
      return year ? [{ month: Number(year) * 12 + Number(month) - 1, count }] : [];
    })
    .sort((a, b) => a.month - b.month);
  if (dated.length === 0) return [];
  const [first, last] = scaleOf(dated);
  const barsOf = (step: number): number => Math.floor(last / step) - Math.floor(first / step) + 1;
  const steps = [...(counts[0].value.length > 4 ? [1] : []), ...YEARS_A_BAR.map((years) => 12 * years)];
  const step = steps.find((months) => barsOf(months) <= mostBars) ?? steps.at(-1)!;
  const [start, end] = [first - (first % step), last - (last % step) + step];
  const between = (from: number, to: number): Dated[] => dated.filter(({ month }) => month >= from && month < to);
  const bins = Array.from({ length: barsOf(step) }, (_, n): DateBin => {
    const from = start + n * step;
    const count = sum(between(from, from + step));
    if (step > 1) return yearsBin(yearOf(from), yearOf(from + step - 1), count);
    return { value: monthValue(from), name: monthName(from), count };
  });
  return [...strayBin(between(0, start)), ...bins, ...strayBin(between(end, Infinity))];
}

/** The value of a date filter for the bars from one to another, in either order. */
export function dateRange(bins: DateBin[], from: number, to: number): string {
  const { value: first } = bins[Math.min(from, to)];
  const { value, until: last = value } = bins[Math.max(from, to)];
  return first === last ? first : `[${first} TO ${last}]`;
}

/** What the ends of a range can be set to: the bars on show, and around them the dates that the range leaves out. */
export function dateChoices(shown: DateBin[], months: FacetCount[]): DateBin[] {
  if (shown.length === 0) return dateBins(months);
  const first = shown[0].value;
  const { value, until: last = value } = shown[shown.length - 1];
  const isAfter = ({ value }: FacetCount): boolean => value.slice(0, last.length) > last;
  // A year that the bars show in part is offered whole too.
  return [...dateBins(months.filter(({ value }) => value < first)), ...shown, ...dateBins(months.filter(isAfter))];
}
