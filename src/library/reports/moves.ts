import { type Algorithm, nameOf } from '../../document/file.ts';
import type { DiskFile } from './folder-files.ts';
import { groupBy } from '../../ingest/group-by.ts';

export interface LostFile {
  path: string;
  algorithm: Algorithm;
  hex: string;
}

const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** What two paths must share to be paired in each round. Among identical files, the likeliest move wins. */
const ROUNDS: ReadonlyArray<(path: string) => string> = [(path) => nameOf(path).normalize(), parentOf, () => ''];

/** Pairs listed files that are gone with unlisted files of the same content, one to one. Maps old paths to new. */
export function findMoves(lost: readonly LostFile[], unlisted: readonly DiskFile[]): Map<string, string> {
  const moves = new Map<string, string>();
  const taken = new Set<string>();
  for (const [round, likeness] of ROUNDS.entries()) {
    for (const [algorithm, gone] of groupBy(lost, (file) => file.algorithm)) {
      // All empty files are alike, so only its name can show that one has moved.
      const free = unlisted.filter(({ path, size }) => !taken.has(path) && (size > 0 || round === 0));
      const candidates = groupBy(free.reverse(), ({ path, hashes }) => `${hashes[algorithm]} ${likeness(path)}`);
      for (const { path, hex } of gone) {
        const target = moves.has(path) ? undefined : candidates.get(`${hex} ${likeness(path)}`)?.pop();
        if (!target) continue;
        moves.set(path, target.path);
        taken.add(target.path);
      }
    }
  }
  return moves;
}
