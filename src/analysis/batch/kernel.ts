import { ASCII_CLASSES, classOfUnit, isLineBreak, plainSign } from '../words/characters.ts';
import { CODE } from './kernel-code.ts';
import { CLASSES, MEMORY_BYTES, UNIT_ROOM, UNITS } from './layout.ts';
import { instancesOf } from './wasm.ts';

/** The loops over one batch. `assembly` says what each does. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  loadText(length: number): void;
  addPlainWords(at: number, limit: number, base: number, findsSpans: number): number;
  dropTokens(flags: number, skipped: number): number;
  expandCompounds(): void;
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
  new Uint8Array(kernel.memory.buffer).set(ASCII_CLASSES, CLASSES);
  return kernel;
}
