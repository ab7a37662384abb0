// Which documents of a commit are copies of each other. Every search needs that, and finding it out takes every file's
// hash, which is half of all that the first answer would read. The note is never needed: without it, that is done.
import { COPIES_VERSION } from '../../fields/copies.ts';
import type { Manifest } from '../../index/index.ts';
import { packNumbers, unpackNumbers } from '../../index/codec/columns.ts';
import { seal, unseal } from '../../store/codecs.ts';
import type { BlockKey, LibraryStore } from '../../store/index.ts';

const COPIES_NOTE = 'copies';

interface CopiesNote {
  /** The commit, and the rule by which files are copies. */
  of: string;
  groups: Uint8Array;
}

const subjectOf = ({ id }: Manifest): string => `${COPIES_VERSION} ${id}`;
const keyOf = (subject: string): BlockKey => [subject, 0];

export const readCopiesNote = (store: LibraryStore): Promise<CopiesNote | undefined> =>
  store.note<CopiesNote>(COPIES_NOTE).catch(() => undefined);

/** None if the note is damaged, or is another commit's. */
export function copyGroupsIn(note: CopiesNote | undefined, manifest: Manifest): Int32Array | undefined {
  const packed = note?.of === subjectOf(manifest) ? unseal(keyOf(note.of), note.groups) : undefined;
  return packed && new Int32Array(unpackNumbers(packed));
}

export function writeCopiesNote(store: LibraryStore, manifest: Manifest, groups: Int32Array): Promise<void> {
  const of = subjectOf(manifest);
  return store.writeNote(COPIES_NOTE, { of, groups: seal(keyOf(of), packNumbers(groups)) } satisfies CopiesNote);
}
