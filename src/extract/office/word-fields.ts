import { insertedSymbol } from '../symbol-font.ts';
import type { TextFlow } from './text-flow.ts';

export const hyperlinkOf = (code: string): string | undefined =>
  /^\s*HYPERLINK\s+(?:["“]([^"”\n]*)|([^\s"\\]\S*))/i.exec(code)?.slice(1).join('');

/** The character of a SYMBOL field, which most writers leave without a result. Empty for any other field. */
export function symbolOf(code: string): string {
  const symbol = /^\s*SYMBOL\s+(0x[\da-f]+|\d+)(?:.*?\\f\s*"?([^"\\]*))?/i.exec(code);
  return symbol ? insertedSymbol(symbol[2], Number(symbol[1])) : '';
}

/** Writes what a reader would see of a field's code, which for most fields is nothing. */
export function showFieldCode(code: string, flow: TextFlow): void {
  flow.aside(hyperlinkOf(code), 'Link');
  const prompt = /^\s*(?:MACRO|GOTO)BUTTON\s+\S+\s(.*)/is.exec(code);
  if (prompt) flow.write(prompt[1]);
  // Word 97 writes a word with its reading above it as an equation: EQ … \o\ad(\s\up 9(reading),word)
  const ruby = /^\s*EQ\s.{0,200}?\\up ?\d+\(([^()]*)\)[,;]([^()]*)\)/.exec(code);
  if (ruby) {
    flow.write(ruby[2]);
    flow.aside(ruby[1], 'Reading');
  }
}

/** A Word field runs: begin, code, separator, result, end. Fields nest, and the last two steps may be one. */
export class WordFields {
  readonly #flow: TextFlow;
  /** For each open field, whether it is still in its code. */
  readonly #open: boolean[] = [];
  readonly #codes: string[] = [];

  constructor(flow: TextFlow) {
    this.#flow = flow;
  }

  get inCode(): boolean {
    return this.#codes.length > 0;
  }

  write(text: string): void {
    if (this.#codes.length) this.#codes[this.#codes.length - 1] += text;
    else this.#flow.write(text);
  }

  endParagraph(): void {
    if (this.#codes.length) this.write('\n');
    else this.#flow.endParagraph();
  }

  begin(): void {
    this.#open.push(true);
    this.#codes.push('');
  }

  separate(): void {
    if (!this.#open.at(-1)) return;
    this.#open[this.#open.length - 1] = false;
    showFieldCode(this.#codes.pop() ?? '', this.#flow);
  }

  end(): void {
    if (this.#open.at(-1)) this.#flow.write(symbolOf(this.#codes.at(-1) ?? ''));
    this.separate();
    this.#open.pop();
  }

  /** A field that never ended has swallowed ordinary text: gives it back. */
  settle(): void {
    for (const code of this.#codes.splice(0)) this.#flow.paragraph(code);
    this.#open.length = 0;
  }
}
