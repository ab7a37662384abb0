import { FLAG_FIGURE, FLAG_SPAN } from '../core/flags.ts';
import type { TokenStream } from '../core/token-stream.ts';
import type { Accept } from './tee.ts';

/** A field that is fed from the content's tokenization. */
export interface SinkField {
  /** It sees the tokenizer's tokens: as written, with compounds whole, and with spans. */
  accept: Accept;
  /** Turns what was caught into the field's terms. */
  filter(caught: TokenStream): TokenStream;
}

export function spansOfType(type: string): Accept {
  return { flags: FLAG_SPAN, test: (token) => token.type.type === type };
}

export function figuresOfType(type: 'phone' | 'iban' | 'amount'): Accept {
  return { flags: FLAG_FIGURE, test: (token) => token.type.type === type };
}

/** Figures cost time, so a tokenizer looks for them only if a sink asks. */
export const wantFigures = (fields: Readonly<Record<string, Pick<SinkField, 'accept'>>>): boolean =>
  Object.values(fields).some(({ accept }) => (accept.flags ?? 0) & FLAG_FIGURE);
