import { ChainAnalyzer, termsOf } from '../core/analyzer.ts';
import { StandardAttributes } from '../core/attribute-source.ts';
import { TermAttribute } from '../core/attributes.ts';
import { FLAG_FOLDED } from '../core/flags.ts';
import { SourceToken } from '../core/source-token.ts';
import { TokenFilter, type TokenStream } from '../core/token-stream.ts';
import { ALPHANUMERIC, classOfUnit, MARK, UNSPACED } from '../words/characters.ts';
import { foldTerm } from '../words/fold-term.ts';
import { KeywordTokenizer, MAX_KEYWORD } from '../words/keyword-tokenizer.ts';
import { spansOfType, type SinkField } from './sink-field.ts';

/** Positions between two names, so that no phrase runs from one into the next. */
const GAP = 2;

/** Begins the term that holds a whole name as it is written. No word begins so. */
export const WHOLE_NAME = '=';

/** Cuts each name into its words, folded. With `keepsWhole`, the whole name comes first. */
class NameWordsFilter extends TokenFilter {
  readonly #token = new StandardAttributes(this);
  readonly #source = new SourceToken(this);
  readonly #name = new TermAttribute();
  readonly #keepsWhole: boolean;
  #at = 0;
  #followsWhole = false;

  constructor(input: TokenStream, keepsWhole: boolean) {
    super(input);
    this.#keepsWhole = keepsWhole;
  }

  increment(): boolean {
    const token = this.#token;
    const name = this.#name;
    let increment = this.#followsWhole ? 0 : 1;
    this.#followsWhole = false;
    while (this.#skip(~(ALPHANUMERIC | UNSPACED)) === name.length) {
      if (!this.input.increment()) return false;
      token.term.copyTo(name);
      this.#source.remember();
      this.#at = 0;
      increment = GAP;
      if (this.#keepsWhole) return this.#giveWhole();
    }
    const start = this.#at;
    const end = this.#skip(ALPHANUMERIC | UNSPACED | MARK);
    this.#source.derive(this.#source.start + start, this.#source.start + end, increment, 1, FLAG_FOLDED);
    token.term.setUnits(name.buffer, start, end);
    foldTerm(token.term);
    return true;
  }

  #giveWhole(): boolean {
    const { term, position } = this.#token;
    term.setText(WHOLE_NAME + term.toString().replace(/\s+/g, ' '));
    position.increment = GAP;
    return (this.#followsWhole = true);
  }

  #skip(classes: number): number {
    const { buffer, length } = this.#name;
    while (this.#at < length && classOfUnit(buffer, this.#at, length) & classes) this.#at++;
    return this.#at;
  }

  override close(): void {
    super.close();
    this.#at = this.#name.length = 0;
    this.#followsWhole = false;
  }
}

const wordsOfNames = (names: TokenStream): TokenStream => new NameWordsFilter(names, false);
export const wordsAndWholeNames = (names: TokenStream): TokenStream => new NameWordsFilter(names, true);

const queryAnalyzer = new ChainAnalyzer(() => {
  const tokenizer = new KeywordTokenizer();
  return { tokenizer, stream: wordsOfNames(tokenizer) };
});

/** The terms of an `entity:` value. They must match as a phrase, at consecutive positions. No name begins with `The`. */
export function entityQueryTerms(value: string): string[] {
  return termsOf(queryAnalyzer, value.replace(/^\s*the\s+(?=\S)/i, '').slice(0, MAX_KEYWORD));
}

export const entityField: SinkField = { accept: spansOfType('name'), filter: wordsOfNames };
