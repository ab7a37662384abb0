import { liesIn } from '../../fields/paths.ts';
import { compareText } from '../../search/rank/order.ts';
import { newId } from '../../store/store.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { Binding } from '../review/binding.ts';
import { checkedNote, deletingTag, dossierOpener, editingNote, editingTag, tagging } from '../review/edits.ts';
import { merging, readReview, writeReview } from '../review/exchange.ts';
import { docsFound } from '../review/hits.ts';
import { allNotes, placedNotes, reviewOf, sizeOfReview, tagList } from '../review/lists.ts';
import { passageAt } from '../review/passages.ts';
import { reached } from '../review/reach.ts';
import { bindingIn } from '../review/review.ts';
import { type Changes, kept, type ReviewState, sizeOf } from '../review/state.ts';
import { undoing } from '../review/undo.ts';
import type { ReviewApi, TagChange } from '../types/review.ts';
import type { Needs } from './services.ts';

const MOST_UNDONE = 200;

type Decide = (binding: Binding, view: CommitView) => Changes | Promise<Changes>;

function describe({ add = [], remove = [] }: TagChange): string {
  const quoted = (names: string[]): string => names.map((name) => `“${name}”`).join(', ');
  return (
    [add.length && `adding ${quoted(add)}`, remove.length && `removing ${quoted(remove)}`]
      .filter(Boolean)
      .join(' and ') || 'marking as seen'
  );
}

export function createReviewApi({
  reader,
  journal,
  clock,
  announceReview,
}: Needs<'reader' | 'journal' | 'clock' | 'announceReview'>): ReviewApi {
  const done: Array<{ what: string; undo: (now: ReviewState) => Changes }> = [];

  const read = <T>(work: (binding: Binding) => T | Promise<T>): Promise<T> =>
    reader.read(async ({ searcher }) => work(await bindingIn(searcher.corpus, journal)));

  /** `what` names it for undoing. */
  async function change(what: () => string, decide: Decide, options?: { purge: boolean }): Promise<void> {
    const inCommit = (): Promise<Changes> =>
      reader.read(async (view) => decide(await bindingIn(view.searcher.corpus, journal), view));
    const { before, changes } = await journal.change(inCommit, options);
    if (sizeOf(changes) === 0) return;
    if (done.push({ what: what(), undo: undoing(before, changes) }) > MOST_UNDONE) done.shift();
    announceReview();
  }

  return {
    async tag(paths, tagChange, reach) {
      if (!Array.isArray(paths)) throw new TypeError('tag needs a list of paths.');
      await change(
        () => describe(tagChange),
        async (binding) => {
          const docs = paths.map((path) => binding.files.known(path));
          return tagging(binding, await reached(docs, binding.files.corpus, reach), tagChange);
        },
      );
    },

    async tagHits(query, tagChange, { copies, ...options } = {}) {
      let count = 0;
      await change(
        () => describe(tagChange),
        async (binding, view) => {
          const found = await docsFound(query, options, view, binding.files);
          const docs = await reached(found, binding.files.corpus, { copies, family: options.family });
          count = docs.length;
          return tagging(binding, docs, tagChange);
        },
      );
      return count;
    },

    hitPaths: (query, options = {}) =>
      reader.read(async (view) => {
        const { files } = await bindingIn(view.searcher.corpus, journal);
        return (await docsFound(query, options, view, files)).map((doc) => files.paths[doc]);
      }),

    tags: () =>
      read((binding) =>
        tagList(binding)
          .filter(({ count }) => count > 0)
          .map(({ name, count }) => ({ name, count }))
          .sort((a, b) => b.count - a.count || compareText(a.name, b.name)),
      ),
    // The page asks for these two after every commit. Without a review, that must not cost a table of the files.
    tagList: async () => ((await journal.read()).tags.size > 0 ? read(tagList) : []),
    async reviewSize(folder) {
      const { dossiers, searches } = await journal.read();
      if (dossiers.size > 0) return read((binding) => sizeOfReview(binding, folder));
      return { files: 0, tagged: 0, notes: 0, waiting: 0, searches: folder === undefined ? searches.size : 0 };
    },
    editTag: (name, edit) =>
      change(
        () => `changing “${name}”`,
        ({ state }) => editingTag(state, name, edit),
      ),
    deleteTag: (name) =>
      change(
        () => `deleting “${name}”`,
        ({ state }) => deletingTag(state, name),
      ),

    async addNote(path, note) {
      const [id, text] = [newId(), checkedNote(note?.text)];
      await change(
        () => 'adding a note',
        async (binding) => {
          const doc = binding.files.known(path);
          const whole = note.start === undefined && note.end === undefined;
          const content = (await binding.files.corpus.storedAt(doc)).text('content');
          const passage = whole ? undefined : await passageAt(content, note.start as number, note.end as number);
          const dossier = dossierOpener(binding)(doc);
          return {
            dossiers: [kept({ ...dossier, notes: [...dossier.notes, { id, text, written: clock.now(), passage }] })],
          };
        },
      );
      return id;
    },
    editNote: (id, text) =>
      change(
        () => 'editing a note',
        ({ state }) => editingNote(state, id, (note) => ({ ...note, text: checkedNote(text), edited: clock.now() })),
      ),
    deleteNote: (id) =>
      change(
        () => 'deleting a note',
        ({ state }) => editingNote(state, id, () => undefined),
        { purge: true },
      ),
    notes: (path) =>
      read(async ({ files, byDoc }) => {
        const doc = files.known(path);
        const notes = byDoc.get(doc)?.notes ?? [];
        return notes.length > 0 ? placedNotes(notes, await files.corpus.storedAt(doc)) : [];
      }),
    allNotes: () => read(allNotes),

    async reviewOf(paths) {
      const state = await journal.read();
      if (state.dossiers.size === 0) return paths.map((path) => reviewOf(state, path));
      return read((binding) =>
        paths.map((path) => {
          const doc = binding.files.docAt(path) ?? -1;
          return reviewOf(binding.state, path, binding.byDoc.get(doc), binding.isChanged(doc));
        }),
      );
    },
    waitingReview: () =>
      read(({ state, waiting }) =>
        waiting.map((one) => reviewOf(state, one.path, one)).sort((a, b) => compareText(a.path, b.path)),
      ),
    forgetWaiting(paths) {
      const exact = new Set(paths);
      const folders = paths.filter((path) => !path.includes('/'));
      const isNamed = (path: string): boolean => exact.has(path) || folders.some((folder) => liesIn(path, 0, folder));
      const decide: Decide = ({ waiting }) => ({
        dossiers: waiting.filter(({ path }) => isNamed(path)).map(({ id }) => [id, null]),
      });
      return change(() => 'forgetting tags and notes', decide, { purge: true });
    },
    async undoReview() {
      let step: (typeof done)[number] | undefined;
      try {
        await journal.change((now) => (step = done.pop())?.undo(now) ?? {});
      } catch (error) {
        if (step) done.push(step);
        throw error;
      }
      if (step) announceReview();
      return step?.what;
    },

    exportReview: () => read(writeReview),
    async importReview(text) {
      const review = readReview(text);
      let outcome = { applied: 0, waiting: 0 };
      await change(
        () => 'importing a review',
        (binding) => {
          const { changes, ...counts } = merging(binding, review);
          outcome = counts;
          return changes;
        },
      );
      return outcome;
    },

    savedSearches: async () => [...(await journal.read()).searches],
    async saveSearch(name, search) {
      if (typeof name !== 'string' || !name) throw new TypeError('A saved search needs a name.');
      await journal.change(() => ({ searches: [[name, search ?? null]] }));
      announceReview();
    },
  };
}
