import type { Corpus } from '../../search/corpus.ts';
import { Binding } from './binding.ts';
import { FileTable } from './file-table.ts';
import type { Journal } from './journal.ts';

/** The review as it stands, held against the files of a commit. */
export async function bindingIn(corpus: Corpus, journal: Journal): Promise<Binding> {
  const [files, state] = await Promise.all([FileTable.of(corpus), journal.read()]);
  return Binding.of(files)(state);
}
