import { asciiBytesOf } from '../core/ascii-bytes.ts';
import * as characters from '../words/characters.ts';
import { FUNCTION_WORDS } from './function-words.ts';

// Local constants, because the optimiser folds these and not imported ones.
const { ASCII_CLASSES, LETTER, MARK, UNSPACED, UPPER, classOf } = characters;

const MAX_SAMPLE = 4096;
/** The best language needs this score, this many different words, and this lead over the next. */
const MIN_SCORE = 1.2;
const MIN_DISTINCT = 3;
const MIN_LEAD = 1.5;
/** Of all the words, this share must be the language's function words. Tables and code have fewer. */
const MIN_SHARE = 0.06;
/** More repeats of a word say nothing new, and may be an identifier's. */
const MAX_REPEATS = 4;
const MIN_SCRIPT_LETTERS = 6;

/** Scripts that name their language. Japanese is kana together with the Han that counts as `zh`. */
// prettier-ignore
const SCRIPTS = Object.entries({
  zh: 'Han', ja: 'Hiragana Katakana', ko: 'Hangul', th: 'Thai', lo: 'Lao', km: 'Khmer', my: 'Myanmar', el: 'Greek',
  he: 'Hebrew', hy: 'Armenian', ka: 'Georgian', ta: 'Tamil', te: 'Telugu', kn: 'Kannada', ml: 'Malayalam',
  bn: 'Bengali', gu: 'Gujarati', pa: 'Gurmukhi', si: 'Sinhala',
}).map(([language, names]) => ({ language, pattern: new RegExp(names.replace(/(\w+) ?/g, '|\\p{sc=$1}').slice(1), 'u') }));
const [HAN, KANA, HANGUL] = [0, 1, 2];
const OTHER = SCRIPTS.length;

/** By unit, 1 + its script's number, and its lower case; 0 until first asked for. */
const scriptNumbers = new Uint8Array(0x10000);
const lowerUnits = new Uint16Array(0x10000);

function scriptOf(unit: number): number {
  if (scriptNumbers[unit] === 0) learn(unit);
  return scriptNumbers[unit] - 1;
}

function learn(unit: number): void {
  const character = String.fromCharCode(unit);
  const script = SCRIPTS.findIndex(({ pattern }) => pattern.test(character));
  scriptNumbers[unit] = 1 + (script < 0 ? OTHER : script);
  lowerUnits[unit] = character.toLowerCase().charCodeAt(0);
}

/** Kept within 30 bits, which a Map holds without boxing. */
const extend = (hash: number, unit: number): number => (Math.imul(hash, 0x01000193) + unit) & 0x3fffffff;

// Marked as pure, so that a bundle which only searches need not build them as it starts.
const LANGUAGES = /* @__PURE__ */ Object.keys(FUNCTION_WORDS);
const languagesByWord = /* @__PURE__ */ indexFunctionWords();

/** By a hash's low bits, 1 if some function word has them. It spares most words a look into the map. */
const mayBeFunctionWord = /* @__PURE__ */ markFunctionWords();

function markFunctionWords(): Uint8Array {
  const marks = new Uint8Array(0x8000);
  for (const hash of languagesByWord.keys()) marks[hash & 0x7fff] = 1;
  return marks;
}

function indexFunctionWords(): Map<number, number[]> {
  const index = new Map<number, number[]>();
  LANGUAGES.forEach((language, number) => {
    for (const word of new Set(FUNCTION_WORDS[language].split(' '))) {
      const hash = [...word].reduce((sum, letter) => extend(sum, letter.charCodeAt(0)), 0);
      index.set(hash, [...(index.get(hash) ?? []), number]);
    }
  });
  return index;
}

interface Census {
  /** Letters by script. */
  letters: number[];
  words: number;
  /** How often each function word came, by its hash. */
  found: Map<number, number>;
}

const isGap = (unit: number): boolean => unit <= 0x20 || unit === 0xa0;
/** A word that touches any other sign is part of an identifier, a path or an address. */
const endsWord = (unit: number): boolean => isGap(unit) || unit === 0x2c || unit === 0x27 || unit >= 0x80;

const units = new Uint16Array(MAX_SAMPLE + 1);

/** Fills `units` with the sample and a space, and returns its length. A string's own units are slow to come by. */
function loadSample(text: string, most: number): number {
  const ascii = asciiBytesOf(text)?.subarray(0, most);
  const sample = ascii ?? text.slice(0, most).normalize().slice(0, most);
  if (typeof sample !== 'string') units.set(sample);
  else for (let at = 0; at < sample.length; at++) units[at] = sample.charCodeAt(at);
  units[sample.length] = 0x20;
  return sample.length;
}

function takeCensus(length: number): Census {
  const census: Census = { letters: new Array<number>(OTHER + 1).fill(0), words: 0, found: new Map() };
  let asciiLetters = 0;
  for (let at = 0; at < length; at++) {
    const start = at;
    let hash = 0;
    let kinds = 0;
    for (; ; at++) {
      const unit = units[at];
      const kind = unit < 128 ? ASCII_CLASSES[unit] : classOf(unit);
      if (!(kind & (LETTER | MARK | UNSPACED))) break;
      kinds |= kind;
      if (unit < 128) asciiLetters++;
      else census.letters[scriptOf(unit)]++;
      hash = extend(hash, unit < 128 ? unit | 0x20 : lowerUnits[unit]);
    }
    if (at === start) continue;
    census.words++;
    if (mayBeFunctionWord[hash & 0x7fff] === 0) continue;
    // Two capitals are more often an acronym than a word.
    const acronym = kinds === UPPER && at - start < 3;
    if (!acronym && endsWord(units[at]) && (start === 0 || isGap(units[start - 1])) && languagesByWord.has(hash)) {
      census.found.set(hash, (census.found.get(hash) ?? 0) + 1);
    }
  }
  census.letters[OTHER] += asciiLetters;
  return census;
}

function byScript(letters: number[]): string {
  // One character of these says about as much as three letters.
  const weights = letters.map((count, script) => (script <= HANGUL ? 3 * count : count));
  const total = weights.reduce((sum, weight) => sum + weight);
  const hasKana = letters[KANA] * 10 > letters[HAN];
  weights[hasKana ? KANA : HAN] += weights[hasKana ? HAN : KANA];
  weights[hasKana ? HAN : KANA] = 0;
  const script = weights.findIndex((weight) => 2 * weight > total);
  if (script < 0 || script === OTHER) return '';
  // A few Han characters alone may as well be Japanese.
  const enough = script === HAN ? letters[HAN] >= MIN_SCRIPT_LETTERS : weights[script] >= MIN_SCRIPT_LETTERS;
  return enough ? SCRIPTS[script].language : '';
}

function byFunctionWords({ found, words }: Census): string {
  const scores = new Array<number>(LANGUAGES.length).fill(0);
  for (const [hash, count] of found) {
    const languages = languagesByWord.get(hash)!;
    for (const language of languages) scores[language] += Math.min(count, MAX_REPEATS) / languages.length;
  }
  const top = Math.max(...scores);
  const best = scores.indexOf(top);
  scores[best] = 0;
  if (top < MIN_SCORE || top < MIN_LEAD * Math.max(...scores)) return '';
  let distinct = 0;
  let occurrences = 0;
  for (const [hash, count] of found) {
    if (!languagesByWord.get(hash)!.includes(best)) continue;
    distinct++;
    occurrences += count;
  }
  return distinct >= MIN_DISTINCT && occurrences >= MIN_SHARE * words ? LANGUAGES[best] : '';
}

/** The ISO 639-1 code of a text's language, from its first characters, 4,096 at most; '' if too short or unsure. */
export function detectLanguage(text: string, { sample = MAX_SAMPLE } = {}): string {
  const census = takeCensus(loadSample(text, Math.min(sample, MAX_SAMPLE)));
  return byScript(census.letters) || byFunctionWords(census);
}
