// Choosing and counting files by where they lie.
import { foldText } from '../analysis/index.ts';
import { MEMBER_SEPARATOR } from '../document/file.ts';
import type { Facet, Select } from '../search/schema/field.ts';
import { whereString } from '../search/schema/selects.ts';

const tidyFolder = (folder: string): string => folder.replace(/!?\/+$/, '');

function liesIn(path: string, folder: string): boolean {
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
