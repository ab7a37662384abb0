// AssemblyScript. `npm run kernels` compiles it into pool-code.ts.
//
//   tokens ─ run ─ terms, log ─ sort ─ flush ─ postings, positions, dictionary rows
import { releaseFrom, top } from './heap';
import { clearLog, unusedLogBytes } from './log';
import { checkpointCount, clearRun } from './run';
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
export { addTokens, endRun } from './run';

/** Below it lie the buffers of a run. */
const SEGMENT_START = top;

export function clear(): void {
  releaseFrom(SEGMENT_START);
  clearRun();
  clearTerms();
  clearLog();
}

export function usedBytes(): usize {
  return top - SEGMENT_START - unusedLogBytes() - unusedTermBytes();
}

export function checkpoints(): i32 {
  return checkpointCount;
}
