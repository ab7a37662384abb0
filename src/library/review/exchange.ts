// A review as one file, to keep or to give to a colleague. docs/review.md describes it.
import { newId } from '../../store/store.ts';
import type { Binding } from './binding.ts';
import { checkedNote, checkedTag, dossierOpener, newTags } from './edits.ts';
import { type Changes, type Dossier, type StoredNote, tagKey } from './state.ts';

const FORMAT = 'onceover-review';
const VERSION = 1;

interface ReviewedFile extends Pick<Dossier, 'path' | 'sha256' | 'message' | 'reviewed'> {
  tags: string[];
  notes?: StoredNote[];
}

export interface ReviewFile {
  format: string;
  version: number;
  tags: Array<{ name: string; colour?: string }>;
  files: ReviewedFile[];
  searches?: Array<[name: string, search: unknown]>;
}

export function writeReview(binding: Binding): string {
  const { state } = binding;
  const dossiers = [...[...binding.byDoc].map(([doc, dossier]) => binding.at(doc, dossier)), ...binding.waiting];
  const tags = [...state.tags.values()].sort((a, b) => a.order - b.order).map(({ name, colour }) => ({ name, colour }));
  const lines = dossiers.map(({ path, sha256, message, reviewed, ...own }) =>
    JSON.stringify({
      path,
      sha256,
      message,
      reviewed,
      tags: state.namesOf(own),
      notes: own.notes.length ? own.notes : undefined,
    }),
  );
  const head = JSON.stringify({ format: FORMAT, version: VERSION, tags, searches: [...state.searches] });
  return `${head.slice(0, -1)},"files":[\n${lines.sort().join(',\n')}\n]}\n`;
}

export function readReview(text: string): ReviewFile {
  const refuse = (cause: string): never => {
    throw new Error(`This review cannot be imported: ${cause}. Nothing was changed.`);
  };
  let review: ReviewFile | undefined;
  try {
    review = JSON.parse(text.replace(/^\ufeff/, '')) as ReviewFile;
  } catch {
    if (String(text).includes(FORMAT)) refuse('it is cut short or has been altered');
  }
  if (review?.format !== FORMAT) return refuse('it is not a file that “Export the review” wrote');
  if (!(review.version <= VERSION)) refuse('it comes from a newer Onceover');
  try {
    return {
      ...review,
      tags: review.tags.map(({ name, colour }) => ({
        name: checkedTag(name),
        colour: /^#?\w{1,32}$/.exec(colour ?? '')?.[0],
      })),
      files: review.files.map(checkedFile),
      searches: (review.searches ?? []).map(([name, search]) => [textOf(name), search]),
    };
  } catch {
    return refuse('some of its entries have been altered');
  }
}

function textOf(value: unknown): string {
  if (typeof value !== 'string') throw new TypeError('Not a text.');
  return value;
}

function checkedFile({ path, sha256, message, reviewed, tags, notes = [] }: ReviewedFile): ReviewedFile {
  const checked = notes.map(({ id, text, written, edited, passage }) => ({
    id: textOf(id),
    text: checkedNote(text),
    written: Number(written) || 0,
    edited: Number(edited) || undefined,
    passage: passage && {
      quote: textOf(passage.quote),
      start: Math.max(Math.floor(passage.start) || 0, textOf(passage.before).length),
      before: passage.before,
      after: textOf(passage.after),
    },
  }));
  const optional = (value: unknown): string | undefined => (value === undefined ? undefined : textOf(value));
  const known = {
    path: textOf(path),
    sha256: textOf(sha256),
    message: optional(message),
    reviewed: optional(reviewed),
  };
  return { ...known, tags: tags.map(checkedTag), notes: checked };
}

/** Where both sides have edited a note, both texts are kept. */
function withNotes(own: readonly StoredNote[], given: readonly StoredNote[]): StoredNote[] {
  const notes = [...own];
  for (const note of given) {
    const at = notes.findIndex(({ id }) => id === note.id);
    if (notes.some(({ id, text }) => id.split('~')[0] === note.id.split('~')[0] && text === note.text)) continue;
    if (at < 0) notes.push(note);
    else if (!notes[at].edited) notes[at] = note;
    else if (note.edited) notes.push({ ...note, id: `${note.id}~${note.edited}` });
  }
  return notes;
}

const belowFolder = (path: string): string => path.slice(path.indexOf('/') + 1);

/** Adds to every file with the content, unless one of them lies where the reviewed one did. It removes nothing. */
export function merging(binding: Binding, review: ReviewFile): { changes: Changes; applied: number; waiting: number } {
  const { files, state } = binding;
  const byContent = new Map<string, number[]>();
  const list = (key: string, doc: number): unknown => byContent.get(key)?.push(doc) ?? byContent.set(key, [doc]);
  for (const doc of files.corpus.live) {
    for (const content of new Set([files.hashes[doc], files.contents[doc]])) {
      if (content) list(content, doc);
      list(`${content} ${belowFolder(files.paths[doc])}`, doc);
    }
  }
  const open = dossierOpener(binding);
  const absent = new Map(binding.waiting.map((one) => [one.sha256 || one.path, one]));
  const merged = new Map<string, Dossier>();
  const merge = (into: Dossier, { tags, notes = [] }: ReviewedFile): void => {
    const own = merged.get(into.id) ?? into;
    merged.set(own.id, {
      ...own,
      tags: [...new Set([...own.tags, ...tags.map(tagKey)])],
      notes: withNotes(own.notes, notes),
    });
  };
  let waiting = 0;
  for (const file of review.files) {
    const { path, sha256, message, reviewed } = file;
    const contents = [sha256, message, reviewed].filter((one) => one !== undefined);
    const keys = [...contents.map((one) => `${one} ${belowFolder(path)}`), ...contents];
    const docs = byContent.get(keys.find((key) => byContent.has(key)) ?? '');
    for (const doc of docs ?? []) merge(open(doc), file);
    if (docs) continue;
    waiting++;
    // It has never been here, so any file with its content has arrived, and no other at its path is an edit of it.
    const dossier = absent.get(sha256 || path) ?? {
      id: newId(),
      path,
      sha256,
      message,
      reviewed,
      since: -1,
      tags: [],
      notes: [],
    };
    absent.set(sha256 || path, dossier);
    merge(dossier, file);
  }
  const isNew = ({ id, tags, notes }: Dossier): boolean =>
    JSON.stringify([tags, notes]) !==
    JSON.stringify([state.dossiers.get(id)?.tags ?? [], state.dossiers.get(id)?.notes ?? []]);
  const changes: Changes = {
    dossiers: [...merged].filter(([, dossier]) => isNew(dossier)),
    tags: newTags(state, [...review.tags, ...review.files.flatMap(({ tags }) => tags.map((name) => ({ name })))]),
    searches: review.searches?.filter(([name]) => !state.searches.has(name)),
  };
  return { changes, applied: review.files.length - waiting, waiting };
}
