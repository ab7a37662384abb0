import { type FieldInverter, limitOf } from './field-inverter.ts';
import type { SegmentSerializer } from './segment-serializer.ts';
import type { TellingTerms, TermPool } from './term-pool.ts';

/** Writes one field. `kept` lists the documents that stay. Returns the limited term vectors, if it has them. */
export async function flushField(
  field: FieldInverter,
  pool: TermPool,
  kept: readonly number[],
  out: SegmentSerializer,
): Promise<TellingTerms | undefined> {
  const telling = await pool.writeField(field.number, limitOf(field.flags) ?? 0, out.terms);
  out.endField({
    name: field.name,
    hasPositions: field.flags.positions,
    hasNorms: field.flags.norms,
    lengths: Uint32Array.from(kept, (doc) => field.lengths[doc] ?? 0),
    boosts: field.boosts.size ? Float32Array.from(kept, (doc) => field.boosts.get(doc) ?? 1) : undefined,
  });
  return telling;
}
