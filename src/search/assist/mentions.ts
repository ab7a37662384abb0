import { Evaluation } from '../match/evaluation.ts';
import { plan } from '../query/plan.ts';
import { compareText } from '../rank/order.ts';
import type { Facet, Listing } from '../schema/field.ts';
import type { SchemaContext } from '../schema/schema.ts';
import { prefixRange, termsIn } from '../terms/term-set.ts';
import { countTerms } from './vocabulary.ts';

export interface Mention {
  value: string;
  /** Every copy counts. */
  files: number;
}

/** A field's values among the hits of `query`, or in all documents if that is empty. Those in the most come first. */
export async function mentions(kind: string, query: string, limit: number, context: SchemaContext): Promise<Mention[]> {
  const { fields } = context.schema;
  const listable = fields.filter((field) => field.mentions ?? field.facets?.[field.name]?.optional);
  const field = listable.find(({ name }) => name === kind);
  if (!field) {
    throw new TypeError(`"${kind}" is no kind of mention: there are ${listable.map(({ name }) => name).join(', ')}.`);
  }
  const among = query.trim() ? await hitsOf(query, context) : context.corpus.isLive;
  const counts = field.mentions
    ? await countListed(kind, field.mentions, among, context)
    : await countFacet(field.facets![kind], among, context);
  // Sorting numbers is far quicker than sorting names, of which there may be a million.
  const fewest = Int32Array.from(counts.values()).sort().at(-limit) ?? 0;
  return Array.from(counts, ([value, files]) => ({ value, files }))
    .filter(({ files }) => files >= fewest)
    .sort((a, b) => b.files - a.files || compareText(a.value, b.value))
    .slice(0, limit);
}

async function hitsOf(text: string, context: SchemaContext): Promise<Uint8Array> {
  const among = new Uint8Array(context.corpus.size);
  const { query } = await plan(text, context);
  if (query) for (const doc of (await Evaluation.run(query, context)).docs) among[doc] = 1;
  return among;
}

async function countListed(
  field: string,
  listing: Listing,
  among: Uint8Array,
  context: SchemaContext,
): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const [term, files] of await countTerms(termsIn(prefixRange(listing.prefix ?? '')), [field], among, context)) {
    const value = listing.listed(term);
    if (value !== undefined) counts.set(value, files);
  }
  if (!listing.parentOf) return counts;
  for (const [value, files] of [...counts]) {
    const parent = listing.parentOf(value);
    if (counts.get(parent) === files) counts.delete(parent);
  }
  return counts;
}

async function countFacet(facet: Facet, among: Uint8Array, { corpus }: SchemaContext): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  const valuesOf = await facet.values(corpus, []);
  for (const doc of corpus.live) {
    if (!among[doc]) continue;
    for (const value of new Set([valuesOf(doc)].flat())) if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return counts;
}
