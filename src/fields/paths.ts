// Choosing and counting files by where they lie.
import { foldText } from '../analysis/index.ts';
import { MEMBER_SEPARATOR } from '../document/file.ts';
import type { Corpus } from '../search/corpus.ts';
import { quote } from '../search/query/lexer.ts';
import type { Facet, Select } from '../search/schema/field.ts';
import { whereString } from '../search/schema/selects.ts';

const tidyFolder = (folder: string): string => folder.replace(/!?\/+$/, '');

export function liesIn(path: string, folder: string): boolean {
  if (!path.startsWith(folder)) return false;
  return (
    path.length === folder.length || path[folder.length] === '/' || path.startsWith(MEMBER_SEPARATOR, folder.length)
  );
}

/** `Docs` and `docs` can both exist, so the spelling counts if any folder has it. */
export function selectFolder(given: string): Select {
  const folder = tidyFolder(given);
  return async (corpus, context) => {
    const docs = await whereString('path', (path) => liesIn(path, folder))(corpus, context);
    if (docs.length > 0) return docs;
    const folded = tidyFolder(foldText(folder).replaceAll('\\', '/'));
    return whereString('path', (path) => liesIn(foldText(path), folded))(corpus, context);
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
function folderAfter(path: string, end: number): string {
  const slash = path.indexOf('/', path.startsWith(MEMBER_SEPARATOR, end) ? end + 2 : end + 1);
  return slash < 0 || path.startsWith(MEMBER_SEPARATOR, slash - 1) ? '' : path.slice(0, slash);
}

/** Picked folders and the folders directly in them, or those in the deepest one that the query names. */
export const folderFacet: Facet = {
  async values(corpus, chosen) {
    const paths = await corpus.strings('path');
    const [folder] = chosen.map(tidyFolder).sort((a, b) => b.length - a.length);
    if (folder) return (doc) => (liesIn(paths[doc], folder) ? folderAfter(paths[doc], folder.length) : '');
    return (doc) => [folderAfter(paths[doc], 0), folderAfter(paths[doc], paths[doc].indexOf('/'))];
  },
};
