import { oncePer } from '../caches.ts';
import type { Corpus } from '../corpus.ts';

export interface Language {
  /** As the `lang` column has it. */
  readonly codes: readonly string[];
  /** Snowball's name for it. */
  readonly stemmer: keyof typeof import('./endings.json');
  /** What its words begin with. */
  readonly script: RegExp;
  /** Letters that the stemmer may write at the end of a stem, in place of the word's own. */
  readonly rewrites: string;
  /** Its stemmer cuts too much to be tried on a text whose language is not known. */
  readonly bold?: true;
  /** Its place in a set of languages. */
  readonly bit: number;
}

const LATIN = /^[a-z]/;
const ANY_LETTER = 'abcdefghijklmnopqrstuvwxyz';

const TABLE: ReadonlyArray<Omit<Language, 'bit'>> = [
  { codes: ['en'], stemmer: 'english', script: LATIN, rewrites: 'eiy' },
  { codes: ['ca'], stemmer: 'catalan', script: LATIN, rewrites: 'c', bold: true },
  { codes: ['cs'], stemmer: 'czech', script: LATIN, rewrites: 'hk', bold: true },
  { codes: ['da'], stemmer: 'danish', script: LATIN, rewrites: '' },
  { codes: ['de'], stemmer: 'german', script: LATIN, rewrites: '' },
  { codes: ['es'], stemmer: 'spanish', script: LATIN, rewrites: '' },
  { codes: ['eu'], stemmer: 'basque', script: LATIN, rewrites: '', bold: true },
  { codes: ['fi'], stemmer: 'finnish', script: LATIN, rewrites: '' },
  { codes: ['fr'], stemmer: 'french', script: LATIN, rewrites: 'ilx' },
  { codes: ['hu'], stemmer: 'hungarian', script: LATIN, rewrites: 'sy' },
  { codes: ['hy'], stemmer: 'armenian', script: /^\p{sc=Armenian}/u, rewrites: '' },
  { codes: ['it'], stemmer: 'italian', script: LATIN, rewrites: '' },
  { codes: ['nl'], stemmer: 'dutch', script: LATIN, rewrites: ANY_LETTER },
  { codes: ['no', 'nb', 'nn'], stemmer: 'norwegian', script: LATIN, rewrites: '' },
  { codes: ['pt'], stemmer: 'portuguese', script: LATIN, rewrites: '' },
  { codes: ['ro'], stemmer: 'romanian', script: LATIN, rewrites: 'aei' },
  { codes: ['ru'], stemmer: 'russian', script: /^\p{sc=Cyrillic}/u, rewrites: '' },
  { codes: ['sl'], stemmer: 'slovene', script: LATIN, rewrites: '', bold: true },
  { codes: ['sv'], stemmer: 'swedish', script: LATIN, rewrites: '' },
  { codes: ['tr'], stemmer: 'turkish', script: LATIN, rewrites: 'ckptiu' },
];

export const LANGUAGES: readonly Language[] = TABLE.map((language, n) => ({ ...language, bit: 1 << n }));

export const ENGLISH = LANGUAGES[0];
/** The bit of a text that is too short to tell its language. */
export const UNTOLD = 1 << LANGUAGES.length;
/** Beside the bit of English, one of these says how a text writes its decimals. */
export const DECIMAL_POINT = UNTOLD << 1;
const DECIMAL_COMMA = UNTOLD << 2;
const WITH_DECIMAL_COMMA = new Set('pl el sk hr bs sr mk bg uk be lt lv et is sq ka id vi lo'.split(' '));

const BITS = new Map(LANGUAGES.flatMap(({ codes, bit }) => codes.map((code) => [code, bit] as const)));

export interface SegmentRules {
  /** By document, the bits whose rules hold in it. */
  readonly bits: Int32Array;
  /** Those that occur. */
  readonly all: number;
}

// A text in a language without a stemmer may well borrow from English.
function bitOf(code: string): number {
  const bit = BITS.get(code) ?? (code ? ENGLISH.bit : UNTOLD);
  return bit === ENGLISH.bit ? bit | (WITH_DECIMAL_COMMA.has(code) ? DECIMAL_COMMA : DECIMAL_POINT) : bit;
}

const rulesOf = oncePer((codes: readonly string[]): SegmentRules => {
  const bits = new Int32Array(codes.length);
  let all = 0;
  for (let doc = 0, code = '', bit = UNTOLD; doc < bits.length; doc++) {
    if (codes[doc] !== code) bit = bitOf((code = codes[doc]));
    all |= bits[doc] = bit;
  }
  return { bits, all };
});

/** In the order of the corpus's sections. */
export const segmentRules = (corpus: Corpus): Promise<SegmentRules[]> =>
  corpus.once('segment rules', () => {
    const { language = '' } = corpus.layout;
    return Promise.all(
      corpus.sections.map(async ({ segment }) => {
        if (typeof language !== 'string') return rulesOf(await language(segment));
        return { bits: new Int32Array(segment.docCount).fill(bitOf(language)), all: bitOf(language) };
      }),
    );
  });

/** By document, the bits whose rules hold in it. */
export const languageRules = (corpus: Corpus): Promise<Int32Array> =>
  corpus.once('language rules', async () => {
    const rules = new Int32Array(corpus.size);
    (await segmentRules(corpus)).forEach(({ bits }, n) => rules.set(bits, corpus.sections[n].base));
    return rules;
  });

/** All the bits that occur. */
export const languagesIn = (corpus: Corpus): Promise<number> =>
  corpus.once('languages', async () => (await segmentRules(corpus)).reduce((bits, { all }) => bits | all, 0));
