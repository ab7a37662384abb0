import { type FieldInverter, limitOf } from './field-inverter.ts';
import type { SegmentSerializer } from './segment-serializer.ts';
import type { TermPool } from './term-pool.ts';

/** Writes one field. `kept` lists the documents that stay. */
export async function flushField(
  field: FieldInverter,
  pool: TermPool,
  kept: readonly number[],
  out: SegmentSerializer,
): Promise<void> {
  await pool.writeField(field.number, limitOf(field.flags) ?? 0, out.terms);
  out.endField({
    name: field.name,
    hasPositions: field.flags.positions,
    hasNorms: field.flags.norms,
    lengths: Uint32Array.from(kept, (doc) => field.lengths[doc] ?? 0),
    boosts: field.boosts.size ? Float32Array.from(kept, (doc) => field.boosts.get(doc) ?? 1) : undefined,
  });
}
