// Finds the other forms of a word in a dictionary of unstemmed terms. Stemming is slow, so a term is stemmed only if
// it begins as the word does, goes on with endings of one language, and occurs in a text where that one's rules hold.
import { LRUCache } from 'lru-cache';
import {
  EVERY_LANGUAGE,
  EXACT,
  oneTerm,
  prefixRange,
  spellingOf,
  type Fit,
  type TermSet,
  type TermTest,
} from '../terms/term-set.ts';
import { ENGLISH, LANGUAGES, UNTOLD, type Language } from './languages.ts';

type Stemming = typeof import('./stemming.ts');

/** What the forms of a word look like in one language. */
interface Family {
  language: Language;
  stems: string[];
  /** So many first letters are the word's own. */
  steady: number;
  /** Up to here a form may have any letters: its stem, and one more that is doubled or, outside English, joins an ending. */
  free: number;
}

/** A language, and the bits of the documents in which its rules hold. */
type Rule = [language: Language, bits: number];

/** In a text of unknown language, an alphabet that many languages share takes this many first letters in common. */
const GUESS_PREFIX = 4;
const LONGEST_WORD = 40;

const sets = new LRUCache<string, TermSet>({ max: 1_024 });

let loaded: Stemming | undefined;

/** Even of a module that is loaded, an import takes a turn of the event loop. */
export const loadStemming = async (): Promise<Stemming> => (loaded ??= await import('./stemming.ts'));

const bitsOf = (languages: Language[]): number => languages.reduce((all, { bit }) => all | bit, 0);

/** `present` holds the language bits of the documents that will be searched. */
export async function wordForms(word: string, present: number): Promise<TermSet> {
  if (word.length < 2 || word.length > LONGEST_WORD || !/^\p{L}+$/u.test(word)) return oneTerm(word);
  const key = `forms ${present} ${word}`;
  const known = sets.get(key);
  if (known) return known;

  const rules: Rule[] = [];
  const guesses: Language[] = [];
  for (const language of LANGUAGES.filter(({ script }) => script.test(word))) {
    const unmistakable = language === ENGLISH || language.script !== ENGLISH.script;
    const bits = present & (language.bit | (unmistakable ? UNTOLD : 0));
    if (bits) rules.push([language, bits]);
    if (present & UNTOLD && !unmistakable && !language.bold && word.length >= GUESS_PREFIX) guesses.push(language);
  }
  if (rules.length === 0) return oneTerm(word);
  const forms = new Forms(word, rules, guesses, await loadStemming());
  const rangeIn = (bits: number): TermSet['range'] => prefixRange(word.slice(0, forms.steadyIn(bits)));
  const set: TermSet = { key, range: rangeIn(present), rangeIn, test: () => forms.test };
  sets.set(key, set);
  return set;
}

class Forms {
  readonly #steady: number;
  readonly #word: string;
  readonly #stemming: Stemming;
  readonly #rules: Array<{ family: Family; bits: number }>;
  readonly #guesses: Language[];
  /** By how many first letters a term has in common with the word, the languages in which it may be a form. */
  readonly #open: number[] = [];
  /** By the length of a stem, the guessed languages in which the rest of the word is endings. */
  readonly #cuts: Int32Array;
  /** The greatest of the rules' families. */
  readonly #free: number;
  readonly #families = new Map<Language, Family>();
  readonly #fits = new Map<string, Fit>();

  constructor(word: string, rules: Rule[], guesses: Language[], stemming: Stemming) {
    this.#word = word;
    // A module's members are slow to reach.
    this.#stemming = { ...stemming };
    this.#guesses = guesses;
    stemming.learn(bitsOf([...guesses, ...rules.map(([language]) => language)]));
    this.#rules = rules.map(([language, bits]) => ({ family: this.#family(language), bits }));
    this.#free = Math.max(...this.#rules.map(({ family }) => family.free));

    const { length } = word;
    const most = Math.min(length, stemming.LONGEST_TAIL);
    const rows = stemming.endingRows(spellingOf(word).units, length, most, bitsOf(guesses));
    this.#cuts = Int32Array.from({ length: length + 1 }, (_, cut) =>
      cut < GUESS_PREFIX ? 0 : endsAt(rows, length - cut),
    );
    this.#steady = this.steadyIn(EVERY_LANGUAGE);
    for (let shared = 0, open = 0; shared <= length; shared++) {
      for (const { family } of this.#rules) if (family.steady <= shared) open |= family.language.bit;
      this.#open.push((open |= this.#cuts[shared]));
    }
  }

  /** So many first letters are the word's own in every form that counts in documents with these bits. */
  steadyIn(bits: number): number {
    const firstCut = bits & UNTOLD ? this.#cuts.findIndex((languages) => languages !== 0) : -1;
    const families = this.#rules.filter((rule) => rule.bits & bits).map(({ family }) => family.steady);
    return Math.min(firstCut < 0 ? this.#word.length : firstCut, ...families);
  }

  readonly test: TermTest = (term) => {
    const { units, length } = term;
    const word = this.#word;
    const { endingRows, LONGEST_TAIL } = this.#stemming;
    let shared = 0;
    while (shared < length && shared < word.length && units[shared] === word.charCodeAt(shared)) shared++;
    if (shared === length && length === word.length) return EXACT;
    if (shared < this.#steady || length > word.length + LONGEST_TAIL) return undefined;

    // An ending may reach into the stem, as `ational` does into `relat`.
    const most = Math.min(length - Math.max(this.#steady - 2, 1), LONGEST_TAIL);
    const rows = endingRows(units, length, most, this.#open[shared]);
    // A form is endings from its stem on, or at least from the letter after those that it shares.
    let covered = most;
    while (covered > 0 && rows[covered] === 0) covered--;
    if (length - covered > Math.max(this.#free, shared + 1)) return undefined;
    let bits = 0;
    for (const { family, bits: own } of this.#rules) {
      if (family.steady > shared) continue;
      const { language, free } = family;
      const joins = language !== ENGLISH || units[free - 1] === units[free - 2];
      for (let n = Math.max(0, length - free + (joins ? 0 : 1)); n <= most; n++)
        if (rows[n] & language.bit) bits |= own;
    }
    let guessed = 0;
    for (let cut = GUESS_PREFIX; cut <= shared; cut++) guessed |= this.#cuts[cut] & endsAt(rows, length - cut);
    if (!bits && !guessed) return undefined;

    const text = term.text();
    let fit = this.#fits.get(text);
    if (!fit) this.#fits.set(text, (fit = this.#likelyForm(text, shared, bits, guessed)));
    return fit;
  };

  #likelyForm(term: string, shared: number, bits: number, guessed: number): Fit {
    let untried: Rule[] | undefined;
    let confirmed = 0;
    const confirm = (wanted: number): number => {
      untried ??= [
        ...this.#rules.map((rule): Rule => [rule.family.language, rule.bits & bits]),
        ...this.#guesses.filter(({ bit }) => bit & guessed).map((language): Rule => [language, UNTOLD]),
      ];
      untried = untried.filter(([language, own]) => {
        if (!(own & wanted & ~confirmed)) return true;
        if (this.#isForm(term, shared, language, own === UNTOLD)) confirmed |= own;
        return false;
      });
      return confirmed & wanted;
    };
    return { weight: 1, exact: false, languages: bits | (guessed ? UNTOLD : 0), confirm };
  }

  #isForm(term: string, shared: number, language: Language, untold: boolean): boolean {
    const { stems, steady } = this.#family(language);
    const rewritable = (stem: string): number => Number(language.rewrites.includes(stem.slice(-1)));
    const guessed = untold && this.#guesses.includes(language);
    if (shared < steady || (guessed && stems.every((stem) => shared < stem.length - rewritable(stem)))) return false;
    return this.#stemming.stemsOf(term, language).some((stem) => stems.includes(stem));
  }

  #family(language: Language): Family {
    let family = this.#families.get(language);
    if (family) return family;
    const stems = this.#stemming.stemsOf(this.#word, language);
    const steady = Math.min(...stems.map((stem) => steadyLength(stem, this.#word, language)));
    family = { language, stems, steady, free: Math.max(...stems.map((stem) => stem.length)) + 1 };
    this.#families.set(language, family);
    return family;
  }
}

/** The languages in which the last `count` letters are endings, but for a first one that may belong to the stem. */
const endsAt = (rows: Int32Array, count: number): number =>
  count >= rows.length ? 0 : rows[count] | (count > 0 ? rows[count - 1] : 0);

/** How much of a stem every form spells alike: `studi` is also the stem of `study`, and `lie` of `lying`. */
function steadyLength(stem: string, word: string, language: Language): number {
  if (language === ENGLISH && /^[dlt]ie$/.test(stem)) return 1;
  // A long stem leaves few terms to look at, whatever is cut from it. English is tried on most texts, so it is exact.
  const spare = language === ENGLISH ? Number(stem.endsWith('bl')) : stem.length > 6 ? 2 : Number(stem.length > 4);
  const unsteady = Math.max(spare, Number(language.rewrites.includes(stem.slice(-1))));
  let length = 0;
  while (length < stem.length - unsteady && stem[length] === word[length]) length++;
  return Math.max(length, 2);
}
