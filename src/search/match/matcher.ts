// Matching takes two rounds. The first reads postings, and gives each clause its candidates. The second reads
// positions, and only for the candidates that the other clauses have left.
import type { Section } from '../corpus.ts';
import type { Docs, Scored } from './docs.ts';

/** Calls `visit` with the positions of each match in a document's text, by ascending start or nearly so. */
export type SpanReader = (doc: number, visit: (start: number, end: number) => void) => void;

export interface Matcher {
  /** Live documents, among them all that match. */
  readonly candidates: Docs;
  /** Those of `within` that match. */
  run(within: Docs): Promise<Scored>;
}

export interface TextMatcher extends Matcher {
  /** How much a match says: the clause's inverse document frequency. */
  readonly rarity: number;
  /** For `docs` of a section. With `most`, some matches of a clause that has more terms than that are left out. */
  spans(section: Section, docs: Docs, most?: number): Promise<SpanReader>;
}
