// Each change that a user can make to tags and notes, from the review as it stands.
import { newId } from '../../store/store.ts';
import { LONGEST_TAG, type TagChange } from '../types/review.ts';
import type { Binding } from './binding.ts';
import { type Changes, type Dossier, kept, type ReviewState, type StoredNote, type Tag, tagKey } from './state.ts';

const LONGEST_NOTE = 100_000;

export function checkedTag(name: unknown): string {
  const tidy = typeof name === 'string' ? name.trim().replace(/\s+/g, ' ') : '';
  if (!tidy || tidy.length > LONGEST_TAG) throw new TypeError(`A tag needs a name of 1 to ${LONGEST_TAG} characters.`);
  return tidy;
}

export function checkedNote(text: unknown): string {
  if (typeof text === 'string' && text.length <= LONGEST_NOTE) return text;
  throw new TypeError(`A note needs a text of up to ${LONGEST_NOTE.toLocaleString('en')} characters.`);
}

/** Those of the tags that the review lacks. */
export function newTags({ tags }: ReviewState, wanted: ReadonlyArray<Omit<Tag, 'order'>>): Array<[string, Tag]> {
  const added = new Map<string, Tag>();
  let order = [...tags.values()].reduce((last, tag) => Math.max(last, tag.order), 0);
  for (const { name, colour } of wanted) {
    const key = tagKey(name);
    if (!tags.has(key) && !added.has(key)) added.set(key, { name, colour, order: ++order });
  }
  return [...added];
}

/** Gives the dossiers of files, and new ones for those that have none. */
export function dossierOpener(binding: Binding): (doc: number) => Dossier {
  const batch = newId();
  return (doc) => {
    const known = binding.byDoc.get(doc);
    return known
      ? binding.at(doc, known)
      : { id: `${batch}.${doc}`, ...binding.files.whereabouts(doc), tags: [], notes: [] };
  };
}

export function tagging(binding: Binding, docs: Iterable<number>, change: TagChange): Changes {
  const [add, remove] = [change?.add ?? [], change?.remove ?? []].map((names) => {
    if (!Array.isArray(names)) throw new TypeError('The tags to add and to remove must be lists of names.');
    return names.map(checkedTag);
  });
  const [added, removed] = [add, remove].map((names) => [...new Set(names.map(tagKey))]);
  const open = dossierOpener(binding);
  const dossiers: Changes['dossiers'] = [];
  for (const doc of docs) {
    if (added.length === 0 && !binding.byDoc.has(doc)) continue;
    const dossier = open(doc);
    const left = dossier.tags.filter((key) => !removed.includes(key) || added.includes(key));
    const tags = [...left, ...added.filter((key) => !left.includes(key))];
    const reviewed = change.seen ? undefined : dossier.reviewed;
    const same = left.length === dossier.tags.length && tags.length === left.length && reviewed === dossier.reviewed;
    if (!same) dossiers.push(kept({ ...dossier, tags, reviewed }));
  }
  return {
    dossiers,
    tags: newTags(
      binding.state,
      add.map((name) => ({ name })),
    ),
  };
}

/** Every dossier with the tag gets the other in its place, if there is one. */
function replacing({ dossiers }: ReviewState, key: string, other?: string): Changes['dossiers'] {
  const retagged = ({ tags }: Dossier): string[] => [
    ...new Set(tags.flatMap((one) => (one === key ? (other ?? []) : one))),
  ];
  return [...dossiers.values()]
    .filter(({ tags }) => tags.includes(key))
    .map((one) => kept({ ...one, tags: retagged(one) }));
}

export function editingTag(state: ReviewState, given: string, edit: { name?: string; colour?: string } = {}): Changes {
  if (edit.colour !== undefined && !/^#?\w{0,32}$/.test(edit.colour))
    throw new TypeError('A colour is a word, or # and digits.');
  const key = tagKey(checkedTag(given));
  const tag = state.tags.get(key) ?? newTags(state, [{ name: checkedTag(given) }])[0][1];
  const name = edit.name === undefined ? tag.name : checkedTag(edit.name);
  const edited = { ...tag, name, colour: (edit.colour ?? tag.colour) || undefined };
  const to = tagKey(name);
  if (to === key) return { tags: [[key, edited]] };
  return {
    tags: [
      [key, null],
      [to, state.tags.get(to) ?? edited],
    ],
    dossiers: replacing(state, key, to),
  };
}

export function deletingTag(state: ReviewState, name: string): Changes {
  const key = tagKey(checkedTag(name));
  if (!state.tags.has(key)) throw new Error(`There is no tag called “${name}”.`);
  return { tags: [[key, null]], dossiers: replacing(state, key) };
}

/** An imported note may be on several copies of its file. `edit` gives undefined to delete it. */
export function editingNote(
  state: ReviewState,
  id: string,
  edit: (note: StoredNote) => StoredNote | undefined,
): Changes {
  const dossiers = [...state.dossiers.values()]
    .filter(({ notes }) => notes.some((note) => note.id === id))
    .map((one) => kept({ ...one, notes: one.notes.flatMap((note) => (note.id === id ? (edit(note) ?? []) : note)) }));
  if (dossiers.length === 0) throw new Error('That note is no longer there. Another tab may have deleted it.');
  return { dossiers };
}
