// Finds what reaches over several words: web addresses and mail addresses. Each function is given the
// start of a word, and returns the end of the span that starts there, or 0.
import { ALPHANUMERIC, asciiSet, classOf, MARK, unitAt } from './characters.ts';
import { MAX_LOCAL_PART, MAX_SPAN } from './span-limits.ts';

const isLocalSign = asciiSet(".+%'-_");

const LETTERS = String.raw`(?:(?![\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}])[\p{L}\p{N}\p{M}])`;
// No character may match both alternatives, or a long label that fails takes exponential time.
const LABEL = `(?:[_-]|${LETTERS})+`;
const URL_START = /(?<=^|[-_])(?:https?|s?ftps?|wss?|git|ssh|www)$/i;
// Chinese and Japanese go on right after an address, so their characters count only straight after a / or =.
const WEB_ADDRESS = new RegExp(
  String.raw`^(?:[a-z]+://(?:[\w.%:~-]+@)?(?:${LABEL}(?:\.${LABEL})*|\[[\da-f:]+\])|www(?:\.${LABEL}){2,})(?::\d+)?` +
    String.raw`(?:[/?#](?:(?<=[/=])(?![a-z])[\p{L}\p{M}]+|[\w~:/?#[\]@!$&'()*+,;=%.-]|${LETTERS})*)?`,
  'iu',
);
const MAIL_DOMAIN = new RegExp(String.raw`^(?:${LABEL}\.)+(?=\p{L}{2})${LABEL}`, 'iu');

/** Where a web address may start in this word, else -1. A hyphen may have joined it to a word before. */
export function urlStart(text: string, start: number, wordEnd: number): number {
  const likely = unitAt(text, wordEnd + 1) === 0x2f || (unitAt(text, wordEnd - 1) | 0x20) === 0x77;
  const found = likely ? text.slice(start, wordEnd).search(URL_START) : -1;
  return found < 0 ? -1 : start + found;
}

export function urlEnd(text: string, start: number): number {
  const address = WEB_ADDRESS.exec(text.slice(start, start + MAX_SPAN))?.[0];
  return address ? start + lengthWithoutProse(address) : 0;
}

/** Leaves out the bracket that closes around an address, and the punctuation after it. */
function lengthWithoutProse(address: string): number {
  let depth = 0;
  let end = 0;
  for (; end < address.length; end++) {
    if ('(['.includes(address[end])) depth++;
    else if (')]'.includes(address[end]) && --depth < 0) break;
  }
  while (".,;:!?'*([".includes(address[end - 1])) end--;
  return end;
}

export function emailEnd(text: string, start: number): number {
  for (let at = start; at <= start + MAX_LOCAL_PART; at++) {
    const unit = unitAt(text, at);
    if (unit === 0x40) {
      const domain = MAIL_DOMAIN.exec(text.slice(at + 1, at + 256))?.[0];
      return domain ? at + 1 + domain.replace(/[-_]+$/, '').length : 0;
    }
    if (!(classOf(unit) & (ALPHANUMERIC | MARK)) && !isLocalSign(unit)) break;
    // An ellipsis before an address is no part of it.
    if (unit === 0x2e && unitAt(text, at + 1) === 0x2e) break;
  }
  return 0;
}
