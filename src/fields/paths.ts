// Choosing and counting files by where they lie.
import { foldText } from '../analysis/index.ts';
import { followsContainer } from '../document/file.ts';
import type { Corpus } from '../search/corpus.ts';
import { quote } from '../search/query/lexer.ts';
import type { Facet, Select } from '../search/schema/field.ts';

/** `a.zip!/` is a way to name a container, unless there is a folder `a.zip!`. */
function readingsOf(given: string): string[] {
  const folder = given.replace(/\/+$/, '');
  return folder.endsWith('!') ? [folder, folder.slice(0, -1)] : [folder];
}

export function liesIn(path: string, depth: number, folder: string): boolean {
  if (!path.startsWith(folder)) return false;
  const end = folder.length;
  if (path[end] === '/') return !followsContainer(path, depth, end);
  return path.length === end || (path[end + 1] === '/' && followsContainer(path, depth, end + 1));
}

/** `Docs` and `docs` can both exist, so the spelling counts if any folder has it. */
export function selectFolder(given: string): Select {
  const folded = foldText(given).replaceAll('\\', '/');
  return async (corpus) => {
    const [paths, depths] = await Promise.all([corpus.strings('path'), corpus.numbers('depth')]);
    for (const [spelling, fold] of [
      [given, String],
      [folded, foldText],
    ] as const) {
      for (const folder of readingsOf(spelling)) {
        const docs = corpus.live.filter((doc) => liesIn(fold(paths[doc]), depths[doc], folder));
        if (docs.length > 0) return docs;
      }
    }
    return new Int32Array(0);
  };
}

/** A folder is named from the picked one on, which people leave out. */
export async function doubtFolder(given: string, corpus: Corpus): Promise<string | undefined> {
  const paths = await corpus.strings('path');
  const picked = await corpus.once('picked folders', async () => {
    const names = new Set(Array.from(corpus.live, (doc) => paths[doc].slice(0, paths[doc].indexOf('/'))));
    return [...names].map(foldText);
  });
  const steps = foldText(given)
    .split(/[/\\]/)
    .filter((step) => step && step !== '.');
  if (steps.length === 0 || picked.length === 0 || picked.includes(steps[0])) return undefined;
  const wanted = `/${steps.join('/')}/`;
  const inside = corpus.live.find((doc) => paths[doc].toLowerCase().includes(wanted));
  const rule = 'folder: names a folder from the picked one on';
  if (inside === undefined) return `${rule}, and none is called “${steps[0]}”.`;
  const whole = paths[inside].slice(0, paths[inside].toLowerCase().indexOf(wanted) + wanted.length - 1);
  return `${rule}. Did you mean folder:${quote(whole)}?`;
}

/** The folder that holds `path` and lies directly in the one that ends at `end`. A container is no folder. */
function folderAfter(path: string, depth: number, end: number): string {
  const slash = path.indexOf('/', path[end] === '!' && end > 0 ? end + 2 : end + 1);
  return slash < 0 || followsContainer(path, depth, slash) ? '' : path.slice(0, slash);
}

/** The folder directly inside the picked one that holds a file, or ''. */
export const subFolderOf = (path: string, depth: number): string => folderAfter(path, depth, path.indexOf('/'));

/** Picked folders and the folders directly in them, or those in the deepest one that the query names. */
export const folderFacet: Facet = {
  async values(corpus, chosen) {
    const [paths, depths] = await Promise.all([corpus.strings('path'), corpus.numbers('depth')]);
    const holds = (folder: string, doc: number): boolean => liesIn(paths[doc], depths[doc], folder);
    const readings = readingsOf(chosen.toSorted((a, b) => b.length - a.length)[0] ?? '');
    const folder = readings.find((one, n) => n === readings.length - 1 || corpus.live.some((doc) => holds(one, doc)));
    if (folder) return (doc) => (holds(folder, doc) ? folderAfter(paths[doc], depths[doc], folder.length) : '');
    return (doc) => [folderAfter(paths[doc], depths[doc], 0), subFolderOf(paths[doc], depths[doc])];
  },
};
