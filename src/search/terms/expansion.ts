import { LRUCache } from 'lru-cache';
import type { FieldReader, Postings, TermInfo } from '../../index/types.ts';
import { oncePer } from '../caches.ts';
import type { SegmentRules } from '../forms/languages.ts';
import type { Pacer } from '../pacer.ts';
import { EXACT, languagesOf, type Fit, type TermSet } from './term-set.ts';
import { rangesOf } from './union.ts';

/** `fits[n]` belongs to `infos[n]`. Ascending. */
interface Terms {
  infos: TermInfo[];
  fits: Fit[];
}

/** Past this many terms, a scan hands them on and forgets them, so `*e*` takes no more memory than `inv*`. */
const BATCH = 8_192;
const FEW_TERMS = 64;
const CACHED_SETS = 128;

const cacheOf = oncePer((_field: FieldReader) => new LRUCache<string, Terms>({ max: CACHED_SETS }));

export type PostingsVisitor = (postings: Postings, fit: Fit, info: TermInfo) => void;

/** The terms that a set has in one field of one segment, for the length of one query. */
export class Expansion {
  readonly field: FieldReader;
  readonly #set: TermSet;
  readonly #pacer: Pacer;
  readonly #rules: SegmentRules;
  #terms: Terms | undefined;

  constructor(set: TermSet, field: FieldReader, rules: SegmentRules, pacer: Pacer) {
    this.field = field;
    this.#set = set;
    this.#rules = rules;
    this.#pacer = pacer;
    this.#terms = cacheOf(field).get(set.key);
  }

  /** Visits each term's postings, which are valid only during the visit. Its fit is confirmed. */
  async each(visit: PostingsVisitor): Promise<void> {
    await this.#hand(this.#terms ?? (await this.#find((batch) => this.#hand(batch, visit))), visit);
  }

  #hand({ infos, fits }: Terms, visit: PostingsVisitor): Promise<void> | undefined {
    if (infos.length === 0) return undefined;
    return this.field.eachPostings(infos, (postings, n) => {
      const fit = fits[n].confirm ? this.#confirmed(fits[n], postings) : fits[n];
      if (fit.languages !== 0) visit(postings, fit, infos[n]);
    });
  }

  #confirmed(fit: Fit, { docs, count }: Postings): Fit {
    const { bits } = this.#rules;
    let present = 0;
    for (let n = 0; n < count; n++) present |= bits[docs[n]];
    return { weight: fit.weight, exact: fit.exact, languages: languagesOf(fit, present) };
  }

  /** Gives the terms that it has not handed on in a full batch. */
  async #find(handOn: (batch: Terms) => unknown): Promise<Terms> {
    let terms: Terms = { infos: [], fits: [] };
    let whole = true;
    if (this.#set.only === undefined) {
      const test = this.#set.test();
      // Most segments lack most of the index's languages, whose forms need then not be looked for.
      const { all } = this.#rules;
      for (const range of rangesOf(this.#set, all))
        await this.field.scan(
          range,
          (term) => {
            const fit = test(term);
            if (!fit || !(fit.languages & all)) return;
            terms.infos.push(term.info());
            terms.fits.push(fit);
          },
          async () => {
            await this.#pacer.pause();
            if (terms.infos.length < BATCH) return;
            await handOn(terms);
            terms = { infos: [], fits: [] };
            whole = false;
          },
        );
    } else {
      const info = await this.field.term(this.#set.only);
      if (info) terms = { infos: [info], fits: [EXACT] };
    }
    if (whole) this.#terms = terms;
    if (whole && terms.infos.length <= FEW_TERMS) cacheOf(this.field).set(this.#set.key, terms);
    return terms;
  }
}
