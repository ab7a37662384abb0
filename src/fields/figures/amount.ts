import { readSum } from '../../analysis/figures/amount.ts';
import { AMBIGUOUS } from '../../analysis/figures/currencies.ts';
import type { Bounds } from '../../search/query/lexer.ts';
import { boundsOf } from '../../search/query/quantities.ts';
import { figureField, type Wanted } from './figure-field.ts';

const mayBe = (sign: string, code: string): boolean => AMBIGUOUS[sign]?.includes(code) ?? false;
const mayBeSame = (a: string, b: string): boolean =>
  a === b || (mayBe(a, b) && b.length === 3) || (mayBe(b, a) && a.length === 3);

function readAmount(typed: string, range: Bounds | undefined): Wanted | undefined {
  const { low, high, includeLow, includeHigh } = range ?? boundsOf(typed);
  const [from, to] = [low, high].map((bound) => (bound === undefined ? null : readSum(bound)));
  if (from === undefined || to === undefined) return undefined;
  const [least, most] = [Number(from?.value ?? -Infinity), Number(to?.value ?? Infinity)];
  if (least > most) return undefined;
  const wanted = from?.currency ?? to?.currency;
  return (term) => {
    const space = term.indexOf(' ');
    const value = Number(term.slice(space + 1));
    const inRange = (includeLow ? value >= least : value > least) && (includeHigh ? value <= most : value < most);
    return inRange && (!wanted || mayBeSame(wanted, term.slice(0, space)));
  };
}

/** `$12,500` and `EUR 1,250.50`. */
function listed(term: string): string {
  const [currency, value] = term.split(' ');
  const grouped = value.replace(/^\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ','));
  return `${currency}${currency.length > 1 ? ' ' : ''}${grouped}`;
}

export const amount = figureField({
  name: 'amount',
  label: 'Sums of money',
  quantity: true,
  read: readAmount,
  complaint: 'is not a sum or a rising range, such as amount:12.5, amount:>1000 or amount:[1 TO 5]',
  listed,
  help: ['amount:>1000', 'by a sum of money, in any currency'],
});
