// Snowball's stemmers, made to work on folded words. This module is large, so it is loaded on demand.
import snowball, { type Stemmer } from 'snowball-stemmers';
import { oncePer } from '../caches.ts';
import { foldText } from '../../analysis/index.ts';
// Every ending that a stemmer looks for. tests/search/endings.test.ts derives it from the stemmers.
import ENDINGS from './endings.json' with { type: 'json' };
import { ENGLISH, LANGUAGES, type Language } from './languages.ts';

/** Endings, spelled backwards. */
interface EndingNode {
  /** The languages in which an ending is complete here, and those in which one is complete here or further on. */
  complete: number;
  ahead: number;
  /** By language bit, how the endings that are complete here are spelled with their accents. */
  accented?: Array<[bit: number, ending: string]>;
  next: Array<EndingNode | undefined>;
}

const newNode = (): EndingNode => ({ complete: 0, ahead: 0, next: [] });
const ROOT = newNode();
let learned = 0;

/** The three alphabets fit side by side, which keeps a node's array small. */
const slotOf = (unit: number): number => (unit < 0x80 ? Math.max(unit - 0x60, 0) : unit & 0x7f);

/** Makes the endings of these languages known. */
export function learn(languages: number): void {
  for (const { stemmer, bit } of LANGUAGES) {
    if (!(languages & bit & ~learned)) continue;
    learned |= bit;
    for (const ending of ENDINGS[stemmer].split(' ')) {
      const folded = /^[a-z]+$/.test(ending) ? ending : foldText(ending);
      let node = ROOT;
      for (let n = folded.length - 1; n >= 0; n--) {
        node = node.next[slotOf(folded.charCodeAt(n))] ??= newNode();
        node.ahead |= bit;
      }
      node.complete |= bit;
      if (folded !== ending) (node.accented ??= []).push([bit, ending]);
    }
  }
}

/** No row of endings is longer. */
export const LONGEST_TAIL = 16;
const tails = new Int32Array(LONGEST_TAIL + 1);
/** The last entry of `tails` that is set. */
let reached = 0;

/**
 * Entry n of the result holds those of `languages` in which the last n units of a term are a row of endings, for n
 * up to `most`. This is far quicker than stemming, and rules out nearly every identifier. The result is reused.
 */
export function endingRows(units: Uint16Array, length: number, most: number, languages: number): Int32Array {
  for (; reached > 0; reached--) tails[reached] = 0;
  tails[0] = languages;
  for (let done = 0; done <= reached && done < most; done++) {
    let open = tails[done];
    let node: EndingNode | undefined = ROOT;
    for (let n = done + 1; open !== 0 && n <= most; n++) {
      node = node.next[slotOf(units[length - n])];
      if (!node) break;
      open &= node.ahead;
      if (!(open & node.complete)) continue;
      tails[n] |= open & node.complete;
      if (n > reached) reached = n;
    }
  }
  return tails;
}

/** The word with the accents that its last ending, or one of the two before, may have had. */
function withAccents(word: string, bit: number, endings = 3): string[] {
  const spellings = new Set<string>();
  let node: EndingNode | undefined = ROOT;
  for (let start = word.length - 1; start >= 2; start--) {
    node = node.next[slotOf(word.charCodeAt(start))];
    if (!node || !(node.ahead & bit)) break;
    if (!(node.complete & bit)) continue;
    const head = word.slice(0, start);
    const accented = node.accented?.flatMap(([language, ending]) => (language === bit ? [ending] : [])) ?? [];
    for (const ending of accented) spellings.add(head + ending);
    if (endings === 1) continue;
    for (const spelling of withAccents(head, bit, endings - 1)) {
      for (const ending of [word.slice(start), ...accented]) spellings.add(spelling + ending);
    }
  }
  return [...spellings];
}

/** A Turkish vowel follows the one before it, so the first decides the rest. */
function withHarmony(word: string): string[] {
  return [false, true].map((firstIsBack) => {
    let back = firstIsBack;
    return word.replace(/[aeiou]|s(?<=m[iu]s)/g, (letter, at: number) => {
      if (letter === 's') return 'ş';
      // Words from abroad have an i or a u wherever they please, but only in their stem.
      if (letter === 'a' || letter === 'e') back = letter === 'a';
      else if (letter === 'o' && at > 1) back = true;
      return (back ? { i: 'ı' }[letter as 'i'] : { o: 'ö', u: 'ü' }[letter as 'o' | 'u']) ?? letter;
    });
  });
}

const stemmerOf = oncePer((language: Language): Stemmer => snowball.newStemmer(language.stemmer));

/** Languages that string endings together. In the others, the last ending is all that needs its accents. */
const AGGLUTINATING = new Set(['hungarian', 'romanian', 'russian', 'czech', 'catalan']);

/**
 * Folding loses the accents that a stemmer goes by, so a folded word may have several stems. The word itself is one,
 * but for English: a stemmer may cut `faturalar` to `fatura`, but `fatura` to `fatur`.
 */
export function stemsOf(word: string, language: Language): string[] {
  const stemmer = stemmerOf(language);
  const spellings =
    language.stemmer === 'turkish'
      ? withHarmony(word)
      : withAccents(word, language.bit, AGGLUTINATING.has(language.stemmer) ? 2 : 1);
  const stems = language === ENGLISH ? [] : [word];
  for (const spelling of new Set([word, ...spellings])) {
    const stem = foldText(stemmer.stem(spelling));
    if (!stems.includes(stem)) stems.push(stem);
  }
  return stems;
}
