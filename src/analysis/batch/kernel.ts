import { WORDS_FOR_MONEY } from '../figures/currencies.ts';
import { ASCII_CLASSES, classOfUnit, isLineBreak, plainSign } from '../words/characters.ts';
import { CODE } from './kernel-code.ts';
import { CLASSES, MEMORY_BYTES, MONEY_WORDS, UNIT_ROOM, UNITS } from './layout.ts';
import { instancesOf } from './wasm.ts';

/** The loops over one batch. `assembly` says what each does. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  loadText(length: number): void;
  addPlainWords(at: number, limit: number, base: number, findsSpans: number, findsFigures: number): number;
  dropTokens(flags: number, skipped: number): number;
  expandCompounds(splitsReferences: number): void;
  spellOutUmlauts(): void;
  foldAscii(first: number): number;
  hashShingles(flags: number, pair: number, last: number): number;
}

const PAGE_BYTES = 1 << 16;
const instantiate = /* @__PURE__ */ instancesOf<Kernel>(CODE);

/** Its memory never moves, and costs nothing where it is not touched. */
export function createKernel(hashWordAt: (index: number) => number): Kernel {
  const kernel = instantiate({
    'compound-parts': { classOfUnit: (at: number, end: number) => classOfUnit(units, at, end), plainSign, isLineBreak },
    shingles: { hashWordAt },
  });
  kernel.memory.grow(Math.ceil(MEMORY_BYTES / PAGE_BYTES));
  const units = new Uint16Array(kernel.memory.buffer, UNITS, UNIT_ROOM);
  const bytes = new Uint8Array(kernel.memory.buffer);
  bytes.set(ASCII_CLASSES, CLASSES);
  for (const word of WORDS_FOR_MONEY) {
    const [first, second = 0, third = 0] = Array.from(/^[a-z]*/i.exec(word)![0], (letter) => letter.charCodeAt(0) & 31);
    const key = (first << 10) | (second << 5) | third;
    bytes[MONEY_WORDS + (key >> 3)] |= 1 << (key & 7);
  }
  return kernel;
}
