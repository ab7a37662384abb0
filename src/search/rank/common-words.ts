// A question is mostly words like `what` and `should`. In reports and letters those are rare, so their rarity
// would weigh them like the words that name the subject.
import { leavesOf, type Leaf, type Query, type TermsQuery } from '../query/query.ts';

/** Not nothing, so that they still break ties. */
export const COMMON_WORD_WEIGHT = 0.05;

/** The closed classes of English: determiners, pronouns, auxiliaries, prepositions, conjunctions. */
const COMMON_WORDS = new Set(
  `a an the this that these those some any each every all both either neither no such other another much many more most
  i me my we us our you your he him his she her it its they them their anyone anything someone something there here
  what which who whom whose when where why how whether
  am is are was were be been being do does did done has have had having can could may might must shall should will would
  about above after against among at before below between by during for from in into of off on onto out over per
  through to under until up upon via with within without
  and or but nor if then than so as because while although though not also very only just too`.split(/\s+/),
);

export const isCommonWord = (term: string): boolean => COMMON_WORDS.has(term);

const isCommon = (leaf: Leaf): leaf is TermsQuery =>
  leaf.kind === 'terms' &&
  leaf.bare === true &&
  leaf.boost === 1 &&
  leaf.terms === leaf.word?.forms &&
  isCommonWord(leaf.word.term);

/** They keep their weight in a query that has nothing else. */
export function markCommonWords(query: Query): void {
  const leaves = leavesOf(query, { excluded: false }).filter((leaf) => leaf.kind !== 'filter');
  const common = leaves.filter(isCommon);
  if (common.length < leaves.length) for (const leaf of common) leaf.common = true;
}
