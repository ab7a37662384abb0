import { concat } from '../bytes.ts';
import { decoderFor, type Decoder } from './code-pages.ts';

/** Where the bytes come from: the names in a zip are in the code pages of DOS, and little else still is. */
export type Origin = 'text' | 'zip';

const WINDOWS = 'cp1250 cp1251 cp1253 cp1254 cp1255 cp1256 cp1257';
const ASIAN = 'cp1258 cp874 cp932 cp949 gb18030 big5hkscs';
const UNIX = 'euc_jis_2004 koi8-r koi8-u iso8859-2 iso8859-5 iso8859-6 iso8859-7 iso8859-15';
const DOS = 'cp437 cp737 cp775 cp852 cp855 cp857 cp860 cp862 cp863 cp865';
const RARE = 'iso8859-4 iso8859-10 iso8859-13 iso8859-16 mac-cyrillic mac-greek mac-latin2 mac-turkish';

/** The encodings that we can decode, in the detector's spelling, from the usual one to the rarest. */
const RANKS: Record<Origin, string[]> = {
  text: ['cp1252', `${WINDOWS} ${ASIAN}`, `${UNIX} cp866 cp850 mac-roman`, `${DOS} ${RARE}`],
  zip: ['cp850', `cp1252 cp866 cp852 cp437 ${ASIAN}`, `${WINDOWS} ${DOS} euc_jis_2004 koi8-r`],
};

const OTHER_ALPHABET = '[\\u0370-\\u06ff\\u0e00-\\u0e7f\\uff61-\\uff9f]';
/** What a wrong encoding makes of words, and writers do not. */
const GARBLED = new RegExp(
  [
    '[\\x80-\\x9f\\ufffd]',
    '(?<=\\p{L})[‚„†‡‰ˆ˜ƒ¡¢£¤¥¦§¨©¬¯±²³µ¶¸¹¼½¾¿÷\\u2500-\\u259f](?=\\p{L})',
    '(?<=[a-z])[^\\P{Lu}A-Z]',
    `(?<=[A-Za-z])${OTHER_ALPHABET}|${OTHER_ALPHABET}(?=[A-Za-z])`,
    `(?<=[A-Za-z] |^)${OTHER_ALPHABET}(?= [A-Za-z]|\\.?$)`,
  ].join('|'),
  'gu',
);
const CHECKED_BYTES = 2048;
const MULTI_BYTE = ['cp932', 'euc-jp', 'cp949', 'gb18030', 'big5'];

const countHigh = (bytes: Uint8Array): number => bytes.reduce((count, byte) => count + (byte >> 7), 0);

/** The detector rules an East Asian encoding out for one bad byte, so the few lines that hold such are kept from it. */
function withoutBrokenLines(sample: Uint8Array): Uint8Array {
  const highBytes = countHigh(sample);
  const broken = new Set<number>();
  for (const encoding of MULTI_BYTE) {
    const text = decoderFor(encoding)!.decode(sample);
    if (text.split('\ufffd').length - 1 > highBytes / 50) continue;
    text.split('\n').forEach((line, number) => line.includes('\ufffd') && broken.add(number));
  }
  if (broken.size === 0) return sample;
  const lines: Uint8Array[] = [];
  for (let start = 0; start < sample.length;) {
    lines.push(sample.subarray(start, (start = sample.indexOf(10, start) + 1 || sample.length)));
  }
  const kept = concat(lines.filter((_, number) => !broken.has(number)));
  return countHigh(kept) >= highBytes / 3 ? kept : sample;
}

/**
 * The likeliest encoding of bytes that are not UTF-8. On a few odd bytes the detector's scores differ by chance, so
 * rarer encodings carry a handicap that shrinks as the evidence grows, and readings that garble words lose.
 */
export async function guessDecoder(evidence: Uint8Array, origin: Origin): Promise<Decoder> {
  // Alone in its chunk, it is the same file in the page's bundle and each worker's, and is downloaded once.
  const { chardet } = await import('jschardet');
  const sample = withoutBrokenLines(evidence);
  const ranks = new Map(RANKS[origin].flatMap((names, rank) => names.split(' ').map((name) => [name, rank] as const)));
  const options = { includeEncodings: [...ranks.keys()], compatNames: false, ignoreThreshold: true };
  const checked = sample.subarray(0, CHECKED_BYTES);
  const highBytes = countHigh(checked) || 1;
  let best = RANKS[origin][0];
  let bestScore = 0;
  for (const { encoding, confidence } of chardet.detectAll(sample, options)) {
    if (!encoding || confidence <= bestScore) continue;
    const text = decoderFor(encoding)?.decode(checked, { stream: true });
    if (text === undefined) continue;
    const garbled = text.match(GARBLED)?.length ?? 0;
    const handicap = Math.sqrt(ranks.get(encoding) ?? RANKS[origin].length) / 2;
    const score = confidence / (1 + (handicap + 4 * garbled) / highBytes);
    if (score > bestScore) [best, bestScore] = [encoding, score];
  }
  return decoderFor(best)!;
}
