import { LIMITS } from '../limits.ts';
import { ExtractError } from '../types.ts';
import { inCellFont, type CellFont } from './cell-fonts.ts';
import { damaged } from './problems.ts';

const BLOCK_STRINGS = 1024;
/** What a string costs besides its characters. */
const OVERHEAD = 4;

/** A workbook's strings, joined in blocks: millions of small ones would each keep their chunk of the file alive. */
export class SharedStrings {
  readonly #blocks: Array<{ text: string; ends: Uint32Array }> = [];
  #recent: string[] = [];
  /** For the strings with fonts of their own, where those begin. */
  readonly #ownFrom = new Map<number, number>();
  #size = 0;
  #missed = false;

  add(text: string, ownFrom = text.length): void {
    if (ownFrom < text.length) this.#ownFrom.set(this.#blocks.length * BLOCK_STRINGS + this.#recent.length, ownFrom);
    this.#size += text.length + OVERHEAD;
    if (this.#size > LIMITS.textLength) {
      throw new ExtractError('too-large', `Its cells hold more than ${LIMITS.textLength >> 20} MiB of text.`);
    }
    if (this.#recent.push(text) < BLOCK_STRINGS) return;
    let end = 0;
    this.#blocks.push({
      text: this.#recent.join(''),
      ends: Uint32Array.from(this.#recent, ({ length }) => (end += length)),
    });
    this.#recent = [];
  }

  /** As a cell in that font shows it. */
  get(index: number, font?: CellFont): string {
    const text = this.#at(index);
    return font?.symbols ? inCellFont({ text, ownFrom: this.#ownFrom.get(index) ?? text.length }, font) : text;
  }

  #at(index: number): string {
    const [number, n] = [Math.floor(index / BLOCK_STRINGS), index % BLOCK_STRINGS];
    const block = this.#blocks[number];
    if (block) return block.text.slice(n ? block.ends[n - 1] : 0, block.ends[n]);
    const text = number === this.#blocks.length ? this.#recent[n] : undefined;
    this.#missed ||= text === undefined;
    return text ?? '';
  }

  /** Throws if a cell asked for a string that is not there. */
  checkComplete(): void {
    if (this.#missed) throw damaged('The text of some of its cells is missing');
  }
}
