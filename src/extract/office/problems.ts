import { ExtractError } from '../types.ts';

/** `fault` is a sentence without its full stop. */
export const damaged = (fault: string, cause?: unknown): ExtractError =>
  new ExtractError('damaged', `${fault}. Restore it from a copy, or repair it in the program that made it.`, { cause });

export const cutShort = (): ExtractError => damaged('Part of it is cut off or broken, so text may be missing');
