import type { SchemaContext } from './schema.ts';

export interface Gap {
  fields: string[];
  hint: string;
}

/** Which of a query's fields some documents have not been given yet. `reads` has what each looks at; '' is bare words. */
export function gapIn(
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
