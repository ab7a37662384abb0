// Tags and notes as fields. They are in no segment, so they are filters that ask the review.
import { foldText } from '../../analysis/index.ts';
import type { FileField } from '../../fields/facts.ts';
import type { Corpus } from '../../search/corpus.ts';
import type { Select } from '../../search/schema/field.ts';
import { oneValueFilter } from '../../search/schema/selects.ts';
import type { Binding } from './binding.ts';
import type { Journal } from './journal.ts';
import type { NoteSearch } from './note-search.ts';
import { type Dossier, type ReviewState, tagKey } from './state.ts';

type Test = (dossier: Dossier, doc: number, binding: Binding) => boolean;

/** `résumé` and `resume` can both be tags, so the accents count if any tag has them. */
function keysNamed({ tags }: ReviewState, name: string): string[] {
  const key = tagKey(name);
  return tags.has(key) ? [key] : [...tags.keys()].filter((one) => foldText(one) === foldText(key));
}

export function reviewFields(journal: Journal): FileField[] {
  let noteSearch: NoteSearch | undefined;
  /** Undefined while there is nothing to bind, which most searches then do not wait for. */
  const bind = async (corpus: Corpus): Promise<Binding | undefined> =>
    (await journal.read()).dossiers.size > 0 ? (await import('./review.ts')).bindingIn(corpus, journal) : undefined;

  function where(testIn: (state: ReviewState) => Test | Promise<Test>, wanted = true): Select {
    return async (corpus) => {
      const binding = await bind(corpus);
      const passed = new Uint8Array(corpus.size);
      if (binding) {
        const test = await testIn(binding.state);
        for (const [doc, dossier] of binding.byDoc) passed[doc] = Number(test(dossier, doc, binding));
      }
      return corpus.live.filter((doc) => Boolean(passed[doc]) === wanted);
    };
  }

  const isTagged =
    (): Test =>
    ({ tags }) =>
      tags.length > 0;
  const selectTag = (name: string): Select =>
    where((state) => {
      const keys = keysNamed(state, name);
      return ({ tags }) => keys.some((key) => tags.includes(key));
    });
  const selectNotes =
    (clause: string): Select =>
    (corpus, context) =>
      where(async (state) => {
        noteSearch ??= new (await import('./note-search.ts')).NoteSearch();
        const found = await noteSearch.find(state, clause, context.settings.exact);
        return ({ id }) => found.has(id);
      })(corpus, context);
  const facetOf = (valuesOf: (binding: Binding | undefined, dossier: Dossier | undefined) => string | string[]) => ({
    optional: true,
    async values(corpus: Corpus) {
      const binding = await bind(corpus);
      return (doc: number) => valuesOf(binding, binding?.byDoc.get(doc));
    },
  });

  return [
    {
      name: 'tag',
      query: oneValueFilter(selectTag, async () => [...(await journal.read()).tags.values()].map(({ name }) => name)),
      has: { tag: where(isTagged) },
      is: {
        untagged: where(isTagged, false),
        changed: where(() => (_, doc, binding) => binding.isChanged(doc)),
      },
      facets: {
        tag: facetOf((binding, dossier) => (binding && dossier ? binding.state.namesOf(dossier) : '')),
        untagged: facetOf((_, dossier) => (dossier?.tags.length ? '' : 'untagged')),
      },
      help: ['tag:"to read"', 'by your tags'],
    },
    {
      name: 'note',
      query: { kind: 'filter', select: ({ target }) => selectNotes(target.label) },
      has: {
        note: where(
          () =>
            ({ notes }) =>
              notes.length > 0,
        ),
      },
      help: ['note:deadline', 'by the words of your notes'],
    },
  ];
}
