import type { SchemaContext } from '../schema/schema.ts';
import type { Docs } from '../match/docs.ts';
import type { SearchSettings } from '../options.ts';
import type { FacetCount, FacetCounts } from '../types.ts';
import { copyGroupsOf } from './copies.ts';
import { compareText } from './order.ts';

interface Counter {
  singles: number;
  groups: Set<number>;
}

const mostFirst = (a: FacetCount, b: FacetCount): number => b.count - a.count || compareText(a.value, b.value);
const descending = (a: FacetCount, b: FacetCount): number => compareText(b.value, a.value);

/** With `collapse`, copies count once for each value that any of them has. `chosen` are the query's filters, by field. */
export async function countFacets(
  docs: Docs,
  chosen: ReadonlyMap<string, readonly string[]>,
  { corpus, schema, pacer, settings }: SchemaContext & { settings: SearchSettings },
): Promise<FacetCounts> {
  const { facets: wanted, collapse } = settings;
  const facets = schema.fields
    .flatMap((field) => Object.entries(field.facets ?? {}).map(([name, facet]) => ({ field: field.name, name, facet })))
    .filter(({ name, facet }) => (typeof wanted === 'boolean' ? !facet.optional : wanted.includes(name)));
  const [copyGroups, readers] = await Promise.all([
    collapse ? copyGroupsOf(corpus) : undefined,
    Promise.all(facets.map(({ field, facet }) => facet.values(corpus, chosen.get(field) ?? []))),
  ]);
  const counts: FacetCounts = {};
  for (const [n, { name, facet }] of facets.entries()) {
    await pacer.pause();
    counts[name] = countValues(docs, readers[n], copyGroups).sort(facet.order ? descending : mostFirst);
  }
  return counts;
}

function countValues(
  docs: Docs,
  valuesOf: (doc: number) => string | readonly string[],
  copyGroups: Int32Array | undefined,
): FacetCount[] {
  const counters = new Map<string, Counter>();
  let last = '';
  let counter: Counter | undefined;
  const count = (value: string, doc: number): void => {
    if (!value) return;
    // Neighbours mostly agree, and comparing two strings costs less than hashing one.
    if (value !== last) counter = counters.get((last = value));
    if (!counter) counters.set(value, (counter = { singles: 0, groups: new Set() }));
    if (copyGroups && copyGroups[doc] >= 0) counter.groups.add(copyGroups[doc]);
    else counter.singles++;
  };
  for (let n = 0; n < docs.length; n++) {
    const values = valuesOf(docs[n]);
    if (typeof values === 'string') count(values, docs[n]);
    else for (const value of values.length > 1 ? new Set(values) : values) count(value, docs[n]);
  }
  return [...counters].map(([value, { singles, groups }]) => ({ value, count: singles + groups.size }));
}
