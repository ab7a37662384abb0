import { lazyValuesOf } from '../codec/records.ts';
import type { Segment, SegmentContents } from './segment-reader.ts';

/** The lengths of the deleted documents' texts, since a segment is asked again after each commit that touches it. */
const deletedChars = new WeakMap<SegmentContents, Map<number, number>>();

/** How much of a segment its deleted documents take, from 0 to 1: by their words or by their text, whichever is more. */
async function deletedShare({ contents, info }: Segment): Promise<number> {
  if (info.deleted.length === 0) return 0;
  const tokens = { deleted: 0, all: 0 };
  for (const field of contents.fields.values()) {
    const lengths = (await field.norms())?.lengths;
    if (!lengths) continue;
    tokens.all += field.totalLength;
    for (const doc of info.deleted) tokens.deleted += lengths[doc];
  }

  const known = deletedChars.get(contents) ?? new Map<number, number>();
  deletedChars.set(contents, known);
  const chars = { deleted: 0, all: info.texts.reduce((sum, text) => sum + text.chars, 0) };
  for (const doc of chars.all ? info.deleted : []) {
    if (!known.has(doc))
      known.set(
        doc,
        lazyValuesOf(await contents.records.read(doc)).reduce((sum, { length }) => sum + length, 0),
      );
    chars.deleted += known.get(doc) ?? 0;
  }
  return Math.max(tokens.deleted / (tokens.all || 1), chars.deleted / (chars.all || 1));
}

/** By the segment's id, as `pickMerge` takes them. */
export async function deletedShares(segments: readonly Segment[]): Promise<Map<string, number>> {
  const shares = new Map<string, number>();
  for (const segment of segments) shares.set(segment.id, await deletedShare(segment));
  return shares;
}
