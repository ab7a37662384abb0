// The review as people read it.
import { Places } from '../../document/places.ts';
import { placesOf } from '../../fields/stored-files.ts';
import type { StoredDocument } from '../../index/index.ts';
import { compareText } from '../../search/rank/order.ts';
import type { FileReview, ListedNote, Note, ReviewSize, TagInfo } from '../types/review.ts';
import type { Binding } from './binding.ts';
import { findPassage } from './passages.ts';
import type { Dossier, ReviewState, StoredNote } from './state.ts';

export function tagList({ state, byDoc, waiting }: Binding): TagInfo[] {
  const tags = [...state.tags].sort(([, a], [, b]) => a.order - b.order);
  const infos = new Map(tags.map(([key, { name, colour }]) => [key, { name, colour, count: 0, waiting: 0 }]));
  for (const [kind, dossiers] of [
    ['count', byDoc.values()],
    ['waiting', waiting],
  ] as const) {
    for (const dossier of dossiers) {
      for (const key of dossier.tags) {
        const info = infos.get(key);
        if (info) info[kind]++;
      }
    }
  }
  return [...infos.values()];
}

export const reviewOf = (state: ReviewState, path: string, dossier?: Dossier, changed = false): FileReview => ({
  path,
  tags: dossier ? state.namesOf(dossier) : [],
  notes: dossier?.notes.map(({ text }) => text) ?? [],
  changed,
});

/** By path, the dossiers of the files at or below any of `paths`, gone or not. */
export function dossiersIn({ byDoc, waiting, files }: Binding, wanted: (path: string) => boolean): Dossier[] {
  const present = [...byDoc].filter(([doc]) => wanted(files.paths[doc])).map(([, dossier]) => dossier);
  return [...present, ...waiting.filter(({ path }) => wanted(path))];
}

export function sizeOfReview(binding: Binding, folder?: string): ReviewSize {
  const wanted = (path: string): boolean => folder === undefined || path.startsWith(`${folder}/`);
  const dossiers = dossiersIn(binding, wanted);
  return {
    files: dossiers.length,
    tagged: dossiers.filter(({ tags }) => tags.length > 0).length,
    notes: dossiers.reduce((sum, { notes }) => sum + notes.length, 0),
    waiting: binding.waiting.filter(({ path }) => wanted(path)).length,
    searches: folder === undefined ? binding.state.searches.size : 0,
  };
}

/** Each with its passage where the text has that today. */
export async function placedNotes(notes: readonly StoredNote[], stored?: StoredDocument): Promise<Note[]> {
  const placed: Note[] = [];
  for (const { id, text, passage } of notes) {
    const range = passage && (await findPassage(stored?.text('content'), passage));
    placed.push({
      id,
      text,
      ...(passage && { quote: passage.quote }),
      ...(range && { start: range[0], end: range[1] }),
    });
  }
  return placed;
}

/** By path, and in a file by where they stand. */
export async function allNotes({ byDoc, waiting, files }: Binding): Promise<ListedNote[]> {
  const listed: ListedNote[] = [];
  for (const [doc, { notes, path }] of [...byDoc, ...waiting.map((dossier) => [undefined, dossier] as const)]) {
    if (notes.length === 0) continue;
    const stored = doc === undefined ? undefined : await files.corpus.storedAt(doc);
    const places = new Places(stored && (await placesOf(stored)));
    for (const [n, note] of (await placedNotes(notes, stored)).entries()) {
      const place = note.start === undefined ? undefined : places.at(note.start).place;
      const where = { path: doc === undefined ? path : files.paths[doc], place, waiting: doc === undefined };
      listed.push({ ...note, ...where, written: notes[n].edited ?? notes[n].written });
    }
  }
  return listed.sort(
    (a, b) => compareText(a.path, b.path) || (a.start ?? -1) - (b.start ?? -1) || a.written - b.written,
  );
}
