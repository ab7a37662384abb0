import type { Hit } from '../../fields/hits.ts';
import { nameOf } from '../../document/file.ts';
import { api } from '../api.ts';
import { plural } from '../kit/format.ts';
import { picked } from '../search/picked.ts';
import { hitAt, indexOfHit, results, type SearchRequest } from '../search/results.ts';
import { selected } from '../search/selection.ts';

/** The files that an action is for: some by their paths, or all that a search finds. */
export type Target = { name: string } & ({ paths: string[] } | { request: SearchRequest });

/** A hit stands for the copies that are collapsed into it. */
const filesOf = ({ path, copies }: Hit): string[] => [path, ...copies];

export function fileTarget(path: string): Target {
  const shown = results.peek();
  const hit = shown && hitAt(shown, indexOfHit(shown, path));
  const paths = hit ? filesOf(hit) : [path];
  return { name: nameOf(path) + (paths.length > 1 ? ` and ${plural(paths.length - 1, 'copy', 'copies')}` : ''), paths };
}

export function searchTarget(): Target | undefined {
  const shown = results.peek();
  return shown?.total ? { name: plural(shown.total, 'hit'), request: shown.request } : undefined;
}

export function pickedTarget(): Target | undefined {
  const hits = picked.peek();
  if (hits === 'all') return searchTarget();
  return hits && { name: plural(hits.size, 'hit'), paths: [...hits.values()].flatMap(filesOf) };
}

/** The ticked hits, or else the one in the preview. */
export const currentTarget = (): Target | undefined =>
  pickedTarget() ?? (selected.peek() ? fileTarget(selected.peek()) : undefined);

export const pathsOf = async (target: Target): Promise<string[]> =>
  'paths' in target ? target.paths : api.hitPaths(target.request.query, target.request.options);
