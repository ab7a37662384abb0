import { oneTerm, type TermSet } from '../terms/term-set.ts';
import { asForms, unionOf } from '../terms/union.ts';
import { irregularFamily, otherSpellings } from './english.ts';
import { ENGLISH, UNTOLD } from './languages.ts';
import { withPrefixes } from './prefixes.ts';
import { wordForms } from './word-forms.ts';

const IN_ENGLISH = ENGLISH.bit | UNTOLD;

/** Those of the stemmers, and those that lists give. `present` holds the language bits of the documents. */
export async function allForms(word: string, present: number): Promise<TermSet> {
  const sets = [await wordForms(word, present), ...withPrefixes(word).map((term) => asForms(oneTerm(term)))];
  if (present & IN_ENGLISH && /^[a-z]+$/.test(word)) {
    const [base, ...irregular] = irregularFamily(word) ?? [];
    const regular = [...otherSpellings(word), ...(irregular.includes(word) ? [base] : [])];
    const stemmed = await Promise.all(regular.map((other) => wordForms(other, present & IN_ENGLISH)));
    for (const set of [...stemmed, ...irregular.map(oneTerm)]) sets.push(asForms(set, IN_ENGLISH));
  }
  return unionOf(sets);
}
