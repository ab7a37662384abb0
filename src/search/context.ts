import type { MatchSettings } from './options.ts';
import type { Pacer } from './pacer.ts';
import type { Corpus } from './corpus.ts';

/** What every step of one search needs. */
export interface Context {
  readonly corpus: Corpus;
  readonly pacer: Pacer;
  readonly settings: MatchSettings;
}
