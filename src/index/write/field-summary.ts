import type { FieldInverter } from './field-inverter.ts';
import type { FieldSummary } from './segment-serializer.ts';

/** `kept` lists the documents that stay. */
export const summaryOf = ({ name, flags, lengths, boosts }: FieldInverter, kept: readonly number[]): FieldSummary => ({
  name,
  hasPositions: flags.positions,
  hasNorms: flags.norms,
  lengths: Uint32Array.from(kept, (doc) => lengths[doc] ?? 0),
  boosts: boosts.size ? Float32Array.from(kept, (doc) => boosts.get(doc) ?? 1) : undefined,
});
