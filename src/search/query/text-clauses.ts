// Words, phrases and wildcards, from the text that was typed.
import { foldJoined } from '../../analysis/index.ts';
import type { Context } from '../context.ts';
import { allForms } from '../forms/all-forms.ts';
import { ENGLISH, DECIMAL_POINT, languagesIn } from '../forms/languages.ts';
import { fuzzyTerms } from '../terms/fuzzy.ts';
import { completionsOf, oneTerm, successor, termsIn, type TermSet } from '../terms/term-set.ts';
import { asForms, unionOf } from '../terms/union.ts';
import { hasWildcard, wildcardTerms } from '../terms/wildcard.ts';
import type { Bounds } from './lexer.ts';
import { numbersUnlike } from './other-numbers.ts';
import type { TermsQuery, TextQuery } from './query.ts';
import { type SpellingOptions, withSpellings } from './spellings.ts';
import { analyzer, wholeWords, type Word } from './words.ts';

/** Where a clause searches, and what it is called. */
export type Target = Pick<TextQuery, 'label' | 'fields' | 'bare'>;

export interface Reading extends Pick<SpellingOptions, 'cutsFreely'> {
  /** What the words were made of. With it, their numbers are found however they are written. */
  text?: string;
  /** The last word stands for its other forms too. */
  forms?: boolean;
  /** The last word is also a prefix. */
  unfinished?: boolean;
  slop?: number;
}

export const termsClause = (target: Target, terms: TermSet): TermsQuery => ({
  kind: 'terms',
  ...target,
  terms,
  boost: 1,
});

/** One word is a set of terms, and several are a phrase. None is no clause at all. */
export async function wordsClause(
  target: Target,
  typed: Word[],
  { forms = false, unfinished = false, slop = 0, text, cutsFreely }: Reading,
  { corpus }: Context,
): Promise<TextQuery | undefined> {
  if (typed.length === 0) return undefined;
  let spelled = typed.filter(({ isPiece }) => !isPiece);
  let others: TermSet | undefined;
  if (text !== undefined && corpus.layout.analysisOf(target.fields[0]).analyzer === analyzer) {
    const hasOldSegments = corpus.sections.some(({ segment }) => segment.analyzer === 1);
    spelled = withSpellings(spelled, text, { unfinished, hasOldSegments, cutsFreely });
    if (slop === 0) others = numbersUnlike(text, typed, unfinished);
  }
  const last = spelled[spelled.length - 1].to;
  async function termsOf(word: Word): Promise<{ all: TermSet; own?: TermSet }> {
    const { term, to, isCharacter, isSpelling, mayBeDecimal } = word;
    if (mayBeDecimal) {
      const own = asForms(oneTerm(term), ~(ENGLISH.bit | DECIMAL_POINT));
      return { all: own, own };
    }
    if (hasWildcard(term)) return { all: wildcardTerms(term) };
    if (to < last || isCharacter || isSpelling) return { all: oneTerm(term), own: oneTerm(term) };
    const own = forms ? await allForms(term, await languagesIn(corpus)) : oneTerm(term);
    return { all: unfinished ? unionOf([completionsOf(term), own]) : own, own };
  }
  const places = byPlace(spelled);
  const words = places.map(([first]) => first);
  const sets = await Promise.all(
    places.map(async (spellings) => {
      const [first, ...rest] = await Promise.all(spellings.map(termsOf));
      const all = unionOf([first.all, ...rest.map((other) => asForms(other.all))]);
      return { all, own: first.own && unionOf([first.own, ...rest.flatMap(({ own }) => (own ? asForms(own) : []))]) };
    }),
  );
  if (words.length === 1) {
    const [{ all, own }] = sets;
    return { ...termsClause(target, all), word: own && { term: words[0].term, forms: own } };
  }
  const distinct = new Map(sets.flatMap(({ all }, n) => (words[n].term ? [[all.key, all] as const] : [])));
  const keys = [...distinct.keys()];
  const steps = words.map(({ term, from, to }, n) => ({ from, to, word: term ? keys.indexOf(sets[n].all.key) : -1 }));
  const all = [...distinct.values(), ...(others ? [others] : [])];
  return { kind: 'phrase', ...target, words: all, steps, slop, unless: others && distinct.size, boost: 1 };
}

/** Words that span the same positions are spellings of one. */
function byPlace(words: Word[]): Word[][] {
  const places: Word[][] = [];
  words.forEach((word, n) => {
    if (word.from === words[n - 1]?.from && word.to === words[n - 1].to) places[places.length - 1].push(word);
    else places.push([word]);
  });
  return places;
}

/** Undefined unless the words are one word or one compound. */
export function fuzzyClause(target: Target, words: Word[], edits: number): TermsQuery | undefined {
  const whole = wholeWords(words);
  return whole.length === 1 ? termsClause(target, fuzzyTerms(whole[0].term, edits)) : undefined;
}

export function rangeClause(target: Target, { low, high, includeLow, includeHigh }: Bounds): TermsQuery {
  const bound = (word: string | undefined, after: boolean): string | undefined =>
    word === undefined ? undefined : after ? successor(foldJoined(word)) : foldJoined(word);
  return termsClause(target, termsIn({ from: bound(low, !includeLow), to: bound(high, includeHigh) }));
}
