import { TEXT_STEP } from '../batch/layout.ts';
import type { TokenBatch } from '../batch/token-batch.ts';
import {
  FLAG_COMPOUND,
  FLAG_FIGURE,
  FLAG_FOLDED,
  FLAG_GROUPED,
  FLAG_ONE_NUMBER,
  FLAG_RESTART,
  FLAG_SPAN,
  FLAG_UMLAUT,
  FLAG_WHOLE,
} from '../core/flags.ts';
import type { AttributeFactory } from '../core/token.ts';
import { Tokenizer } from '../core/tokenizer.ts';
import { hasSpellings, type Versioned } from '../core/version.ts';
import { AsciiWindow, BEYOND_ASCII } from './ascii-window.ts';
import { clusterEnd, HYPHEN, nextRunStart, signedNameEnd } from './boundaries.ts';
import * as characters from './characters.ts';
import { emojiAt } from './emoji.ts';
import { groupedNumberAt, THOUSANDS_SIGNS } from './grouped-number.ts';
import { SpanFinder } from './span-finder.ts';
import { MAX_ACRONYM, MAX_SPAN } from './span-limits.ts';

// Local constants, because the optimiser folds these and not imported ones.
const { ALPHANUMERIC, ASCII_CLASSES, CONNECTOR, DIGIT, LOWER, MARK, SEPARATOR, UNSPACED, UPPER, classOf } = characters;

/** A longer run of letters and digits is known by its first so many units. */
export const MAX_RUN = 255;
/** A compound that has grown to this length takes no further run. */
const MAX_COMPOUND = 128;
const MAX_TOKEN = 512;

// What a word holds, beyond the classes of its characters.
const NOT_ASCII = 256;
const INNER_UPPER = 512;
const OVER_THREE_LONG = 1024;

/** Of the Latin letters, or their accents: UmlautFilter tells which. */
const mayBeUmlaut = (unit: number): boolean => unit <= 0xfc || unit === 0x308 || unit === 0x30a || unit === 0x212b;

/** After a word, this sign may make it the start of an address. */
const MAY_BE_ADDRESS = 2048;

/** By byte of an AsciiWindow. */
const KINDS = Uint16Array.from({ length: 256 }, (_, byte) => {
  if (byte >= BEYOND_ASCII) return NOT_ASCII;
  return (ASCII_CLASSES[byte] & ALPHANUMERIC) | (":.@+%'".includes(String.fromCharCode(byte)) ? MAY_BE_ADDRESS : 0);
});

const WORD_FLAGS = FLAG_RESTART | FLAG_WHOLE;

/** By what a word holds. A table, since the processor could not foresee these branches. */
const FLAGS = Uint8Array.from({ length: 2 * OVER_THREE_LONG }, (_, seen) => {
  const mixesCase = seen & INNER_UPPER && seen & LOWER;
  const mixesDigits = seen & DIGIT && seen & OVER_THREE_LONG && seen !== (DIGIT | OVER_THREE_LONG);
  const compound = seen & CONNECTOR || mixesCase || mixesDigits ? FLAG_COMPOUND : 0;
  return WORD_FLAGS | compound | (seen & (UPPER | NOT_ASCII) ? 0 : FLAG_FOLDED);
});

export interface WordTokenizerOptions extends Versioned {
  /** Also gives each web address, mail address and name, as one token after its first word. Default false. */
  spans?: boolean;
  /** The same for each phone number, IBAN and sum of money, whose term is its one spelling. Default false. */
  figures?: boolean;
  factory?: AttributeFactory;
}

/**
 * Words as they are written, of the types `word` and `number`. A compound is one token. In a script without
 * spaces, and in Korean, each character with its marks is a token of the type `character`, and so is an emoji.
 */
export class WordTokenizer extends Tokenizer {
  protected readonly lookahead = MAX_SPAN + 2 * MAX_TOKEN;
  readonly #findsSpans: boolean;
  readonly #findsFigures: boolean;
  readonly #hasSpellings: boolean;
  #umlautFlag = 0;
  /** The classes of the current word's characters. */
  #seen = 0;
  #inOverlongRun = false;
  readonly #window = new AsciiWindow();
  readonly #span = new SpanFinder(this.#window);

  constructor({ spans = false, figures = false, factory, version }: WordTokenizerOptions = {}) {
    super(factory);
    this.#findsSpans = spans;
    this.#findsFigures = figures;
    this.#hasSpellings = hasSpellings({ version });
    this.token.term.reserve(MAX_TOKEN);
  }

  override reset(): void {
    super.reset();
    this.#inOverlongRun = false;
    this.#span.reset();
  }

  protected override windowChanged(chunk = ''): void {
    this.#window.load(this.text, chunk);
    this.#span.load(this.base);
  }

  increment(): boolean {
    if (!this.life.reading) this.life.expectReading('increment');
    if (this.customTypes.length > 0) this.clearAttributes();
    if (this.#span.length > 0) return this.#giveSpan();
    if (this.#inOverlongRun) this.#skipRun();

    const { bytes } = this.#window;
    const { limit } = this;
    let start = this.at;
    for (; start < limit; start++) {
      let first = KINDS[bytes[start]];
      if (!(first & (ALPHANUMERIC | NOT_ASCII))) continue;
      if (first === NOT_ASCII) first = classOf(this.text.codePointAt(start)!);
      if (first & ALPHANUMERIC) return this.#giveWord(start, first);
      if (first === UNSPACED) return this.#giveCharacter(start);
      if (first === SEPARATOR && this.#hasSpellings && this.#giveEmoji(start)) return true;
    }
    this.at = start;
    return false;
  }

  /** The kernel adds the plain words, and each other one comes from `increment`. */
  override nextBatch(batch: TokenBatch): boolean {
    if (!this.life.reading) this.life.expectReading('nextBatch');
    const from = this.at;
    const limit = Math.min(this.limit, from + TEXT_STEP);
    if (from >= limit && this.#span.length === 0) return false;
    batch.loadText(this.#window.bytes, from, this.text.length);
    const { bytes } = this.#window;
    do {
      if (this.#span.length === 0 && !this.#inOverlongRun && bytes[this.at] < BEYOND_ASCII) {
        this.at =
          from +
          batch.kernel.addPlainWords(
            this.at - from,
            limit - from,
            this.base + from,
            +this.#findsSpans,
            +this.#findsFigures,
          );
        if (this.at >= limit) break;
      }
      if (this.increment()) batch.add(this.token);
    } while (this.at < limit && !batch.full);
    return true;
  }

  #giveWord(start: number, first: number): boolean {
    if (first === DIGIT && this.#hasSpellings && this.#giveGroupedNumber(start)) return true;
    const { base, token } = this;
    const { bytes } = this.#window;
    const end = (this.at = this.#copyWord(start));
    const seen = this.#seen;
    const after = KINDS[bytes[end]];
    const flags =
      FLAGS[seen | (Number(end - start > 3) * OVER_THREE_LONG)] | (this.#hasSpellings ? this.#umlautFlag : 0);
    token.term.length = end - start;
    token.set(base + start, base + end, 1, 1, seen & ALPHANUMERIC & ~DIGIT ? 'word' : 'number', flags);
    if (this.#findsSpans && after & MAY_BE_ADDRESS && bytes[end + 1] > 0x20) this.#span.findAddress(start, end);
    if (this.#findsFigures && seen & DIGIT) this.#span.findFigure(start);
    if (!this.#findsSpans) return true;
    if (first === UPPER && !(seen & DIGIT) && (seen & LOWER || end - start <= MAX_ACRONYM)) this.#span.findName(start);
    return true;
  }

  /** What follows up to three digits, if that can be a thousands separator. */
  #thousandsSign(start: number): string | undefined {
    const { bytes } = this.#window;
    let at = start;
    while (at < start + 3 && KINDS[bytes[at]] === DIGIT) at++;
    if (KINDS[bytes[at + 1]] !== DIGIT) return undefined;
    const sign = String.fromCharCode(this.#window.unitAt(at));
    return THOUSANDS_SIGNS.includes(sign) ? sign : undefined;
  }

  #giveGroupedNumber(start: number): boolean {
    const sign = this.#thousandsSign(start);
    const number = sign && groupedNumberAt(this.text, start, sign);
    if (!number) return false;
    const flags = FLAG_WHOLE | FLAG_COMPOUND | FLAG_GROUPED | (number.certain ? FLAG_ONE_NUMBER : 0);
    this.token.term.setText(this.text, start, (this.at = number.end));
    this.token.set(
      this.base + start,
      this.base + number.end,
      1,
      1,
      'number',
      number.lookedBack ? flags : flags | FLAG_RESTART,
    );
    if (this.#findsFigures) this.#span.findFigure(start);
    return true;
  }

  /** The range 500-1,000 is no compound of 500 and 1. */
  #startsRangeEnd(start: number): boolean {
    const followsHyphen = this.#window.bytes[start - 1] === HYPHEN;
    if (!this.#hasSpellings || !followsHyphen || this.#thousandsSign(start) !== ',') return false;
    return groupedNumberAt(this.text, start, ',') !== undefined;
  }

  /** Copies the letters, digits and marks at `from` into the term of the word at `start`. Returns their end. */
  #copyRun(start: number, from: number): number {
    const { bytes, text, length } = this.#window;
    const buffer = this.token.term.buffer;
    const stop = Math.min(length, from + MAX_RUN);
    let seen = 0;
    let inner = 0;
    let at = from;
    for (; at < stop; at++) {
      const byte = bytes[at];
      let kind: number;
      if (byte < 128) {
        kind = ASCII_CLASSES[byte];
        if (!(kind & ALPHANUMERIC)) break;
        buffer[at - start] = byte;
      } else {
        const code = text.codePointAt(at)!;
        kind = classOf(code) | NOT_ASCII;
        if (!(kind & (ALPHANUMERIC | MARK))) break;
        if (mayBeUmlaut(code)) this.#umlautFlag = FLAG_UMLAUT;
        buffer[at - start] = code;
        if (code > 0xffff) {
          this.#copyUnits(start, at, at + 2);
          at++;
        }
      }
      inner |= seen === 0 ? 0 : kind;
      seen |= kind;
    }
    if (at >= from + MAX_RUN) this.#inOverlongRun = true;
    this.#seen |= inner & UPPER ? seen | INNER_UPPER : seen;
    return at;
  }

  /** Copies any word into the term, with the signs of `C++` or the further runs of a compound. Returns its end. */
  #copyWord(start: number): number {
    const window = this.#window;
    this.#seen = this.#umlautFlag = 0;
    let end = this.#copyRun(start, start);
    const signedEnd = end === start + 1 ? signedNameEnd(window, start) : 0;
    if (signedEnd > 0) {
      this.#copyUnits(start, end, signedEnd);
      return signedEnd;
    }
    while (end - start < MAX_COMPOUND && !this.#inOverlongRun) {
      const next = nextRunStart(window, end);
      if (next === 0 || this.#startsRangeEnd(next)) break;
      this.#copyUnits(start, end, next);
      this.#seen |= CONNECTOR;
      end = this.#copyRun(start, next);
    }
    return end;
  }

  #copyUnits(start: number, from: number, to: number): void {
    const buffer = this.token.term.buffer;
    for (let at = from; at < to; at++) {
      if ((buffer[at - start] = this.#window.unitAt(at)) >= 128) this.#seen |= NOT_ASCII;
    }
  }

  #skipRun(): void {
    while (this.at < this.limit) {
      const code = this.text.codePointAt(this.at)!;
      if (!(classOf(code) & (ALPHANUMERIC | MARK))) {
        this.#inOverlongRun = false;
        return;
      }
      this.at += code > 0xffff ? 2 : 1;
    }
  }

  #giveCharacter(start: number): boolean {
    const end = (this.at = clusterEnd(this.text, start));
    this.token.term.setText(this.text, start, end);
    this.token.set(this.base + start, this.base + end, 1, 1, 'character', WORD_FLAGS);
    return true;
  }

  #giveEmoji(start: number): boolean {
    const emoji = emojiAt(this.text, start);
    if (!emoji) return false;
    this.at = start + emoji[0].length;
    this.token.term.setText(emoji[1]);
    this.token.set(this.base + start, this.base + this.at, 1, 1, 'character', FLAG_RESTART);
    return true;
  }

  #giveSpan(): boolean {
    const { start, length, type, figure } = this.#span;
    const end = start + length;
    this.#span.length = 0;
    if (figure) this.token.term.setText(figure);
    else this.token.term.setText(this.text, start, end);
    this.token.set(this.base + start, this.base + end, 0, 1, type, figure ? FLAG_SPAN | FLAG_FIGURE : FLAG_SPAN);
    return true;
  }

  override get exhausted(): boolean {
    return super.exhausted && this.#span.length === 0;
  }

  /** The window must not slide away from under a span that is still to come. */
  override refill(): Promise<void> {
    return this.#span.length > 0 && this.life.reading ? Promise.resolve() : super.refill();
  }
}
