import type { Context } from '../context.ts';
import { leavesOf, type GroupQuery, type Leaf, type Query, type TextQuery } from '../query/query.ts';
import { COMMON_WORD_WEIGHT } from '../rank/common-words.ts';
import { indexOfDoc, intersect, union, type Docs, type Scored } from './docs.ts';
import type { Matcher, TextMatcher } from './matcher.ts';
import { IntervalsMatcher } from './intervals-matcher.ts';
import { TermsMatcher } from './terms-matcher.ts';

/** What a query matched, and how. The scores are without the query's own boost. */
export interface Outcome extends Scored {
  readonly query: Query;
  /** Of a group's `must` and `should`. */
  readonly members: readonly Outcome[];
}

/** A clause by which a document matched. */
export interface Reason {
  leaf: Leaf;
  /** Its own boost, and those of the groups around it. */
  boost: number;
  /** With the boost. */
  score: number;
}

const CLAUSES_AT_ONCE = 8;

const boostOf = (query: Query): number =>
  query.kind === 'terms' && query.common ? COMMON_WORD_WEIGHT : Math.min(query.boost, 1e9);

export const loadText = (query: TextQuery, context: Context): Promise<TextMatcher> =>
  query.kind === 'terms' ? TermsMatcher.load(query, context) : IntervalsMatcher.load(query, context);

async function load(leaf: Leaf, context: Context): Promise<Matcher> {
  if (leaf.kind !== 'filter') return loadText(leaf, context);
  const candidates = await leaf.select(context.corpus, context);
  const run = (within: Docs): Promise<Scored> => {
    const docs = intersect(candidates, within);
    return Promise.resolve({ docs, scores: new Float64Array(docs.length) });
  };
  return { candidates, run };
}

/** One query, run on one corpus. */
export class Evaluation implements Scored {
  /** The clauses that are not excluded. */
  readonly leaves: readonly Leaf[];
  readonly docs: Docs;
  readonly scores: Float64Array;
  readonly #outcome: Outcome;
  readonly #matchers: Map<Leaf, Matcher>;

  /** Looks at `within` alone, if it is given. Scores are the same either way. */
  static async run(query: Query, context: Context, within?: Docs): Promise<Evaluation> {
    const leaves = leavesOf(query, { excluded: true });
    const loaded = await context.pacer.map(leaves, CLAUSES_AT_ONCE, (leaf) => load(leaf, context));
    const matchers = new Map(leaves.map((leaf, n) => [leaf, loaded[n]]));
    return new Evaluation(await new Combiner(matchers, context).run(query, within), matchers);
  }

  private constructor(outcome: Outcome, matchers: Map<Leaf, Matcher>) {
    const boost = boostOf(outcome.query);
    this.leaves = leavesOf(outcome.query, { excluded: false });
    this.docs = outcome.docs;
    this.scores = boost === 1 ? outcome.scores : outcome.scores.map((score) => score * boost);
    this.#outcome = outcome;
    this.#matchers = matchers;
  }

  matcherOf(leaf: TextQuery): TextMatcher {
    return this.#matchers.get(leaf) as TextMatcher;
  }

  /** Those of the clauses that hold in a hit, or may: one that AND ties to a failed clause was never run on it. */
  labelsMatching(doc: number): Set<string> {
    const labels = new Set<string>();
    const collect = ({ query, docs, members }: Outcome, wasRun: boolean): void => {
      const holds = indexOfDoc(docs, doc) >= 0;
      if (query.kind === 'group')
        for (const member of members) collect(member, wasRun && (holds || query.must.length === 0));
      else if (holds || (!wasRun && indexOfDoc(this.#matchers.get(query)?.candidates ?? docs, doc) >= 0))
        labels.add(query.label);
    };
    collect(this.#outcome, true);
    return labels;
  }

  /** In `(a AND b) OR c`, a document with just `a` and `c` has one reason: `c`. */
  reasons(doc: number): Reason[] {
    const reasons: Reason[] = [];
    const collect = ({ query, docs, scores, members }: Outcome, outerBoost: number): void => {
      const index = indexOfDoc(docs, doc);
      if (index < 0) return;
      const boost = outerBoost * boostOf(query);
      if (query.kind === 'group') for (const member of members) collect(member, boost);
      else reasons.push({ leaf: query, boost, score: boost * scores[index] });
    };
    collect(this.#outcome, 1);
    return reasons;
  }
}

class Combiner {
  readonly #matchers: Map<Leaf, Matcher>;
  readonly #context: Context;
  readonly #candidates = new Map<Query, Docs>();

  constructor(matchers: Map<Leaf, Matcher>, context: Context) {
    this.#matchers = matchers;
    this.#context = context;
  }

  async run(query: Query, within = this.#candidatesOf(query)): Promise<Outcome> {
    if (query.kind !== 'group') return { ...(await this.#matcher(query).run(within)), query, members: [] };
    const docs = intersect(this.#candidatesOf(query), within);
    const members = [...query.must, ...query.should, ...query.not];
    const outcomes = await this.#context.pacer.map(members, CLAUSES_AT_ONCE, (member) => this.run(member, docs));
    return this.#combine(query, docs, outcomes);
  }

  #matcher(leaf: Leaf): Matcher {
    return this.#matchers.get(leaf) as Matcher;
  }

  #candidatesOf(query: Query): Docs {
    if (query.kind !== 'group') return this.#matcher(query).candidates;
    let docs = this.#candidates.get(query);
    if (docs) return docs;
    const { corpus } = this.#context;
    const of = (members: Query[]): Docs[] => members.map((member) => this.#candidatesOf(member));
    if (query.must.length > 0) docs = of(query.must).reduce(intersect);
    else docs = query.should.length > 0 ? union(of(query.should), corpus.size) : corpus.live;
    this.#candidates.set(query, docs);
    return docs;
  }

  /** `outcomes` are of `must`, `should` and `not` in turn, and hold only documents among the candidates. */
  async #combine(query: GroupQuery, candidates: Docs, outcomes: Outcome[]): Promise<Outcome> {
    const { must, should } = query;
    const wanted = must.length + should.length;
    const sums = new Float64Array(candidates.length);
    const votes = new Float64Array(candidates.length);
    for (const [n, { docs, scores, query: member }] of outcomes.entries()) {
      await this.#context.pacer.pause();
      const vote = n >= wanted ? -Infinity : n < must.length || must.length === 0 ? 1 : 0;
      const boost = boostOf(member);
      for (let index = 0, at = 0; index < docs.length; index++) {
        while (candidates[at] < docs[index]) at++;
        votes[at] += vote;
        sums[at] += boost * scores[index];
      }
    }
    const needed = must.length || Math.min(should.length, 1);
    const docs = new Int32Array(candidates.length);
    let count = 0;
    for (let at = 0; at < candidates.length; at++) {
      if (votes[at] < needed) continue;
      docs[count] = candidates[at];
      sums[count++] = sums[at];
    }
    const members = outcomes.slice(0, wanted);
    return { docs: docs.subarray(0, count), scores: sums.subarray(0, count), query, members };
  }
}
