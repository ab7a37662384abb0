// AssemblyScript. `npm run kernels` compiles it into batch/kernel-code.ts.
export { expandCompounds } from './compounds';
export { dropTokens } from './drop';
export { foldAscii } from './fold';
export { addPlainWords, loadText } from './plain-words';
export { hashShingles } from './shingles';
export { spellOutUmlauts } from './umlauts';
