import { MAX_LIMIT } from '../../search/options.ts';
import type { SearchOptions } from '../../fields/hits.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { FileTable } from './file-table.ts';

/** Every file that a search finds, however many. */
export async function docsFound(
  query: string,
  options: SearchOptions,
  { searcher }: CommitView,
  files: FileTable,
): Promise<number[]> {
  const plain = {
    ...options,
    snippets: false,
    facets: false,
    suggest: false,
    fields: [],
    collapse: false,
    sort: 'size',
    limit: MAX_LIMIT,
  };
  const docs: number[] = [];
  for (let offset = 0, total = 1; offset < total; offset += MAX_LIMIT) {
    const result = await searcher.search(query, { ...plain, offset });
    total = result.total;
    for (const { path } of result.hits) docs.push(files.known(path));
  }
  return docs;
}
