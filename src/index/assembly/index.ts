// AssemblyScript. `npm run kernels` compiles it into pool-code.ts.
//
//   tokens ─ stretch ─ terms, log ─ sort ─ flush ─ postings, positions, dictionary rows
import { releaseFrom, top } from './heap';
import { clearLog, unusedLogBytes } from './log';
import { checkpointCount, clearStretch } from './stretch';
import { clearTerms, unusedTermBytes } from './terms';

export {
  positionsEnd,
  positionsStart,
  postingsEnd,
  postingsStart,
  readTerm,
  startField,
  startFlush,
  writeTerms,
} from './flush';
export { allocate } from './heap';
export { addTokens, endStretch } from './stretch';

/** Below it lie the buffers of a stretch. */
const SEGMENT_START = top;

export function clear(): void {
  releaseFrom(SEGMENT_START);
  clearStretch();
  clearTerms();
  clearLog();
}

export function usedBytes(): usize {
  return top - SEGMENT_START - unusedLogBytes() - unusedTermBytes();
}

export function checkpoints(): i32 {
  return checkpointCount;
}
