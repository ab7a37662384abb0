// Text in which many everyday words appear once every code is moved by the same amount is surely garbled.

const WORDS = `the and that for with this from are was not have shall will which any all been has its their must may you
  der die das und den ist nicht mit von für auf dem des ein eine les une est dans pour que qui par sur pas los las del
  con por una para che per non het een van что это как для или при его все был она они так если только быть также без
  على إلى التي الذي هذا هذه كان ذلك بين بعد أو غير عند حتى قبل يجب`.split(/\s+/);
/** In scripts without spaces, three signs in a row stand for a word. */
const TRIPLES = `ที่ การ และ ของ ได้ ให้ เป็ ป็น ควา วาม ไม่ ต้อ ้อง ว่า ผู้ ประ ั้ง ื่อ
  ます。 です。 ている ていま います ません ました ること ことが ければ ならな らない された される します につい ついて として という`.split(
  /\s+/,
);
const FEWEST_WORDS = 4;
const FEWEST_TRIPLES = 6;
const LEAST_SHARE = 0.08;
/** From small letters to capitals, and from hiragana to katakana. */
const HARMLESS = [0, -32, 0x60];

/** The steps from sign to sign, which a shift keeps. `round` is the length of an alphabet that wraps. */
function shapeOf(word: string, round: number): string {
  let shape = '';
  for (let at = 1; at < word.length; at++) shape += `${wrap(word.charCodeAt(at) - word.charCodeAt(0), round)} `;
  return shape;
}

const wrap = (step: number, round: number): number => (round ? (step + round) % round : step);
const isPlain = (word: string): boolean => /^[a-z]+$/.test(word);

/** Makes a test of whether at least `fewest` of some words are known ones under one shift. */
function finder(known: string[], round = 0): (words: string[], fewest: number) => boolean {
  const starts = new Map<string, number[]>();
  for (const word of known.filter(({ length }) => length > 2)) {
    const shape = shapeOf(word, round);
    starts.set(shape, [...(starts.get(shape) ?? []), word.charCodeAt(0)]);
  }
  return (words, fewest) => {
    const votes = new Map<number, number>();
    for (const word of words) {
      for (const start of starts.get(shapeOf(word, round)) ?? []) {
        const shift = wrap(word.charCodeAt(0) - start, round);
        votes.set(shift, (votes.get(shift) ?? 0) + 1);
      }
    }
    const asWritten = Math.max(...HARMLESS.map((shift) => votes.get(shift) ?? 0));
    return [...votes.values()].some((count) => count >= fewest && count > asWritten * 3);
  };
}

const [hasWords, hasRotatedWords, hasTriples] = [finder(WORDS), finder(WORDS.filter(isPlain), 26), finder(TRIPLES)];

export function isShifted(sample: string): boolean {
  // Full-width letters are a shift that reads well.
  if (/[\uff21-\uff5a]/.test(sample)) return false;
  const words = [...new Set(sample.split(' '))].filter((word) => word.length > 2 && !/^[\d.,-]+$/.test(word));
  const fewest = Math.max(FEWEST_WORDS, words.length * LEAST_SHARE);
  if (hasWords(words, fewest) || hasRotatedWords(words.filter(isPlain), fewest)) return true;
  const triples = [...sample.matchAll(/(?=([\u0e00-\u0e7f\u3000-\u30ff]{3}))/g)].map((found) => found[1]);
  return hasTriples([...new Set(triples)], FEWEST_TRIPLES);
}
