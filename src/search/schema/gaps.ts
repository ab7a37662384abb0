import type { SchemaContext } from './schema.ts';

export interface Gap {
  fields: string[];
  hint: string;
}

/** Which of a query's fields some documents have not been given yet. `reads` has what each looks at; '' is bare words. */
export async function gapIn(
  reads: ReadonlyMap<string, readonly string[]>,
  context: SchemaContext,
): Promise<Gap | undefined> {
  const outdated = gapInSegments(reads, context);
  if (outdated) return outdated;
  const names = [...reads.keys()];
  const reasons = await Promise.all(names.map(async (name) => context.schema.field(name)?.lacking?.(context.corpus)));
  const fields = names.filter((_, n) => reasons[n]);
  return fields.length ? { fields, hint: `The hits may be incomplete: ${reasons.find(Boolean)}` } : undefined;
}

function gapInSegments(
  reads: ReadonlyMap<string, readonly string[]>,
  { corpus, schema }: SchemaContext,
): Gap | undefined {
  const fields = new Set<string>();
  let behind = 0;
  for (const { segment } of corpus.sections) {
    const outdated = schema.outdatedIn(segment);
    const touched = [...reads].filter(([, written]) => written.some((name) => outdated.includes(name)));
    for (const [name] of touched) fields.add(name || schema.body);
    if (touched.length > 0) behind += segment.liveCount;
  }
  if (behind === 0) return undefined;
  const share = `${behind.toLocaleString('en')} of ${corpus.liveCount.toLocaleString('en')} documents`;
  const named = [...fields].filter((name) => reads.has(name)).map((name) => `${name}:`);
  const hint = named.length
    ? `The hits for ${named.join(' and ')} may be incomplete: ${share} have not been brought up to date for it yet.`
    : `The hits may be incomplete: ${share} have not been brought up to date yet.`;
  return { fields: [...fields], hint };
}
