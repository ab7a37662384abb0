// A resemblance of 1 is kept for texts that are known to have the very same words.
import { exactResemblance, shinglesOf } from '../../analysis/index.ts';

const ALMOST = 0.999;

/** An estimate cannot tell the same from nearly the same. */
export const belowOne = (resemblance: number): number => (resemblance < 1 ? resemblance : ALMOST);

const wordsOf = (text: string): string => text.normalize('NFKC').trim().replace(/\s+/g, ' ');

/** Shingles know nothing of signs, letter case or how often a passage stands, so theirs is not the last word. */
export async function resemblanceTo(text: string): Promise<(other: string) => Promise<number>> {
  const shingles = await shinglesOf(text);
  return async (other) => {
    const resemblance = exactResemblance(shingles, await shinglesOf(other));
    return resemblance === 1 && wordsOf(text) === wordsOf(other) ? 1 : belowOne(resemblance);
  };
}
