// Where sentences and paragraphs end, told from the text alone. In doubt there is no break, so a search finds more.
import { isCommonWord } from '../rank/common-words.ts';
import type { Lines, Unit } from './cursor.ts';

/** So much text on either side of a sign decides whether it is a break. */
export const BREAK_CONTEXT = 200;
/** No program wraps lines at this length, so a longer one was not wrapped. */
const LONG_LINE = 160;

/** The most that each fills of the width of the lines around it. */
const LAST_LINE = 0.85;
const HEADING = 0.5;

const ABBREVIATIONS = new Set(
  `mr mrs ms messrs mme mlle dr prof hon rev gen col capt lt sgt gov sen rep pres jr sr sra st mt ave blvd rd esq
  inc corp co ltd llc llp plc bros dept assn univ no nos nr art arts sec secs para paras ch cl sch ex exh fig figs eq
  vol vols pp ed eds ref v vs cf al etc id ibid viz seq approx est incl excl min max tel ext app supp cir ct civ crim
  stat reg cal fed jan feb mar apr jun jul aug sep sept oct nov dec abs bzw ca evtl ggf inkl usw vgl hr fr gem lt sog zzgl bzgl ziff rn az`.split(
    /\s+/,
  ),
);

const CLOSERS = String.raw`["'”’»)\]]*`;
const SIGNS = new RegExp(String.raw`[.!?…]+${CLOSERS}(?=\s)|[。！？｡।॥؟۔։።]|\n`, 'g');
const LAST_WORD = /$(?<=([\p{L}\p{N}.]*))/u;
const ENDS_SENTENCE = new RegExp(String.raw`[.!?…:。！？]${CLOSERS}[ \t]*$`);

/** The offsets in `text` that follow the end of a unit, ascending. The end of a paragraph ends a sentence too. */
export function breaksIn(text: string, unit: Unit, lines: Lines): number[] {
  const breaks: number[] = [];
  for (const { 0: sign, index } of text.matchAll(unit === 'sentence' ? SIGNS : /\n/g)) {
    const before = text.slice(Math.max(0, index - BREAK_CONTEXT), index);
    const end = index + sign.length;
    const after = text.slice(end, end + BREAK_CONTEXT / 2);
    if (sign === '\n' ? endsParagraph(before, after, lines) : endsSentence(before, sign, after)) breaks.push(end);
  }
  return breaks;
}

function endsParagraph(before: string, after: string, lines: Lines): boolean {
  if (lines === 'paragraphs') return true;
  const line = before.slice(before.lastIndexOf('\n') + 1);
  if (lines === 'pages') {
    const previous =
      before
        .slice(0, -line.length - 1)
        .split('\n')
        .at(-1) ?? '';
    const width = Math.max(previous.length, after.split('\n', 1)[0].length);
    if (line === '' || /^\s*\p{Ll}/u.test(after)) return false;
    return after[0] === '\n' || line.length < width * (ENDS_SENTENCE.test(line) ? LAST_LINE : HEADING);
  }
  // A quoted mail's blank lines keep their marks.
  if (/^[ \t>]*\r?\n|^\f/.test(after)) return true;
  return line.length > LONG_LINE && ENDS_SENTENCE.test(line);
}

function endsSentence(before: string, sign: string, after: string): boolean {
  if (!/^[.!?…]/.test(sign)) return true;
  const next = /[\p{L}\p{N}]+/u.exec(after)?.[0] ?? '';
  const goesOnSmall = /^\p{Ll}/u.test(next);
  // As in `"Why?" she asked`, and after an ellipsis.
  if (/^\.\.|^…|[^.!?]$/.test(sign) && goesOnSmall) return false;
  if (sign[0] !== '.') return true;
  const word = LAST_WORD.exec(before.slice(-30))?.[1] ?? '';
  const isShortened = ABBREVIATIONS.has(word.toLowerCase()) || /^(?:\p{L}{1,2}\.)*\p{L}$/u.test(word);
  // "Acme Inc. The buyer" has a break, and "Acme Inc. Board" has none.
  if (isShortened)
    return /^\p{Lu}\p{Ll}/u.test(next) && isCommonWord(next.toLowerCase()) && !/^(?:dr|mrs?|ms|vs?)$/i.test(word);
  return !goesOnSmall || /^\p{L}{4,}$/u.test(word);
}
