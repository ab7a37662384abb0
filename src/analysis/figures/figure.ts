// Phone numbers, account numbers and sums of money. assembly/numbers.ts must pass on every word that can start one.
import { amountAt } from './amount.ts';
import { ibanAround, ibanAt } from './iban.ts';
import { phoneAt } from './phone.ts';
import type { Figure } from './types.ts';

/** `start` is that of a word with a digit. The text before `taken` belongs to another figure. */
export function figureAt(text: string, start: number, taken: number): Figure | undefined {
  const startsWithDigit = text.charCodeAt(start) <= 0x39;
  return (
    amountAt(text, start, taken) ??
    (startsWithDigit ? (ibanAround(text, start) ?? phoneAt(text, start, taken)) : ibanAt(text, start))
  );
}
