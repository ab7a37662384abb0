import type { Range } from '../../search/types.ts';

const PREFIXED = /^[ \t]*>/;
const ATTRIBUTION =
  /(?:wrote|writes|schrieb.{0,120}|a écrit ?|escribió|ha scritto|escreveu|schreef.{0,120}|skrev.{0,120}|napisał\S*|(?:на)?писал\S*|写道)[:：]\s*$/iu;
const ORIGINAL =
  /^\s*-{2,} ?(?:original (?:message|appointment)|ursprüngliche nachricht|message d.origine|mensaje original|messaggio originale|oorspronkelijk bericht) ?-{2,}/i;
/** Outlook heads what it quotes with these two lines. */
const [SENDER, SENT] = [
  /^\s*\*?(?:from|von|de|da|van) ?:/i,
  /^\s*\*?(?:sent|date|gesendet|envoyé|enviado(?: el)?|inviato|verzonden) ?:/i,
];

/**
 * Where a message's text, from `start` on, repeats earlier ones. In order, and each with the line that announces it.
 * `marked` are the quotations of an HTML body.
 */
export function quotedRanges(text: string, start = 0, marked: readonly Range[] = []): Range[] {
  const lines = [...text.slice(start).matchAll(/.*\S.*/g)].map(({ 0: line, index }) => ({ line, at: start + index }));
  const ranges: Range[] = [];
  const isQuoted = (n: number): boolean =>
    n < lines.length &&
    (PREFIXED.test(lines[n].line) || marked.some(([from, to]) => lines[n].at >= from && lines[n].at < to));
  let isOpen = false;
  for (const [n, { line, at }] of lines.entries()) {
    const next = lines.at(n + 1)?.line ?? '';
    const announces = line.length < 300 && ATTRIBUTION.test(line);
    const isPrefixed = isQuoted(n) || (announces && isQuoted(n + 1));
    // Nothing shows where another quotation ends. A date tells its attribution from a sentence.
    const isRest =
      !isPrefixed &&
      (ORIGINAL.test(line) || (SENDER.test(line) && SENT.test(next)) || (announces && /\d:\d\d/.test(line)));
    if (isPrefixed || isRest) {
      if (!isOpen) ranges.push([at, at]);
      ranges.at(-1)![1] = isRest ? text.length : at + line.length;
    }
    if (isRest) break;
    isOpen = isPrefixed;
  }
  return ranges;
}

/** Past the lines of headers that a message's text opens with. */
export const bodyStart = (text: string): number =>
  /^(?:(?:From|To|Cc|Bcc|Reply-To|Delivered-To|Newsgroups|Subject): .*\n)+\n/.exec(text)?.[0].length ?? 0;
