import type { TermVectorOptions } from '../../document/index.ts';
import type { TermVectorEntry } from '../types.ts';

/** Gathers every term of one field of one document. */
export class TermVectorBuilder {
  readonly #options: TermVectorOptions;
  readonly #entries = new Map<string, TermVectorEntry>();

  constructor(options: TermVectorOptions) {
    this.#options = options;
  }

  add(term: string, position: number, length: number, start: number, end: number): void {
    const entry = this.#entries.get(term) ?? { term, freq: 0 };
    this.#entries.set(term, entry);
    entry.freq++;
    if (this.#options.positions) {
      (entry.positions ??= []).push(position);
      (entry.positionLengths ??= []).push(length);
    }
    if (this.#options.offsets) (entry.offsets ??= []).push([start, end]);
  }

  entries(): TermVectorEntry[] {
    return [...this.#entries.values()].sort((a, b) => (a.term < b.term ? -1 : 1));
  }
}
