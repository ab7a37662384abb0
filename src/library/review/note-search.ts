import { idField, textField } from '../../search/schema/kinds.ts';
import { MAX_LIMIT } from '../../search/options.ts';
import { SearchIndex } from '../../search/search-index.ts';
import type { ReviewState, StoredNote } from './state.ts';

/** The notes in an index of their own, in memory, so that `note:` takes all that a field of words does. */
export class NoteSearch {
  readonly #index = new SearchIndex([idField('id'), textField('note', { flags: { stored: false } })]);
  readonly #indexed = new Map<string, readonly StoredNote[]>();
  #current: { dossiers: unknown; done: Promise<void> } | undefined;

  /** The ids of the dossiers whose notes match a clause such as `note:"a b"`. */
  async find({ dossiers }: ReviewState, clause: string, exact: boolean): Promise<Set<string>> {
    if (this.#current?.dossiers !== dossiers) this.#current = { dossiers, done: this.#update(dossiers) };
    await this.#current.done;
    const { hits } = await this.#index.search(clause, { exact, limit: MAX_LIMIT, snippets: false, fields: [] });
    return new Set(hits.map(({ id }) => id as string));
  }

  async #update(dossiers: ReviewState['dossiers']): Promise<void> {
    const changed = [...dossiers.values()].filter(
      ({ id, notes }) => notes.length > 0 && this.#indexed.get(id) !== notes,
    );
    const gone = [...this.#indexed.keys()].filter((id) => !dossiers.get(id)?.notes.length);
    for (const { id, notes } of changed) this.#indexed.set(id, notes);
    for (const id of gone) this.#indexed.delete(id);
    await Promise.all([
      ...gone.map((id) => this.#index.remove(id)),
      this.#index.add(changed.map(({ id, notes }) => ({ id, note: notes.map(({ text }) => text) }))),
      this.#index.commit(),
    ]);
  }
}
