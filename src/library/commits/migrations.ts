// A migration is a pure function of what a manifest, or a backup's header, says. It writes nothing: the next commit
// stores its result with the new format's number, in one write. So no kill or full disk can leave half of one, and a
// library opens where nothing can be written. What lies inside the segments is renewed by analysing again.
import { RELEASED_VERSIONS } from '../../fields/released.ts';
import { FORMAT, type Manifest } from '../../index/codec/manifest.ts';
import type { LibraryData } from '../folders/folder-record.ts';

type Contents = Pick<Manifest<LibraryData>, 'segments' | 'data'>;

/** By the format that each starts from. One that has been released never changes. */
const MIGRATIONS: Record<number, (old: Contents) => Contents> = {
  1: ({ segments, data }) => ({
    segments: segments.map((segment) => ({ ...segment, versions: segment.versions ?? RELEASED_VERSIONS })),
    data,
  }),
};

/** Brings what was stored in `format` to today's. */
export function migrate<Stored extends Contents>(stored: Stored, format: number): Stored {
  for (let from = format; from < FORMAT; from++) stored = { ...stored, ...MIGRATIONS[from](stored) };
  return stored;
}
