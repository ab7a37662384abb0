import { foldText } from '../analysis/index.ts';
import type { Column } from '../search/schema/field.ts';

/** Leading zeros are added to numbers, so that `scan 2` comes before `scan 10`. */
export const withPaddedNumbers = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(16, '0'));

const AFTER_ALL = '\uFFFF';

/** Sorts by a column of text, or a part of it, whatever its case and accents. Files without a value come last. */
export const textSort = (sort: string, column = sort, part = (value: string) => value): Record<string, Column> => ({
  [sort]: (corpus) =>
    corpus.once(`sort by ${sort}`, async () =>
      (await corpus.strings(column)).map((value) => withPaddedNumbers(foldText(part(value))) || AFTER_ALL),
    ),
});
