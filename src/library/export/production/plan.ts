import { MEMBER_SEPARATOR } from '../../../document/file.ts';
import { headOf, parentsOf } from '../../../fields/mail/families.ts';
import type { Docs } from '../../../search/match/docs.ts';
import type { Binding } from '../../review/binding.ts';
import type { ProductionPlan, TaggedFile } from '../../types/production.ts';

/** So that `2.eml` comes before `10.eml`, and a container just before what it holds. */
const sortKey = (path: string): string =>
  path
    .replaceAll(MEMBER_SEPARATOR, '\0')
    .replaceAll('/', '\u0001')
    .replace(/\d+/g, (digits) => digits.padStart(12, '0'));

export function inPathOrder(docs: Iterable<number>, paths: readonly string[]): number[] {
  const keyed = Array.from(docs, (doc) => ({ doc, key: `${sortKey(paths[doc])}\0\0${paths[doc]}` }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ doc }) => doc);
}

export async function planProduction(
  docs: Docs,
  { files, byDoc, state }: Binding,
): Promise<Omit<ProductionPlan, 'disconnected'>> {
  const { corpus, paths } = files;
  const [parents, sizes, depths] = await Promise.all([
    parentsOf(corpus),
    corpus.numbers('size'),
    corpus.numbers('depth'),
  ]);
  const chosen = new Set(Array.from(docs, (doc) => paths[doc]));
  const heads = new Set(docs.map((doc) => headOf(doc, parents)));
  const tagged = (doc: number): TaggedFile => ({
    path: paths[doc],
    tags: state.namesOf(byDoc.get(doc) ?? { tags: [] }),
  });

  function chosenAround(doc: number): string | undefined {
    for (let path = paths[doc], depth = depths[doc]; depth > 0; depth--) {
      path = path.slice(0, path.lastIndexOf(MEMBER_SEPARATOR));
      if (chosen.has(path)) return path;
    }
    return undefined;
  }

  const carried: ProductionPlan['carried'] = [];
  const split = new Map<number, TaggedFile[]>();
  const near = corpus.live.filter(
    (doc) => !chosen.has(paths[doc]) && (heads.has(headOf(doc, parents)) || chosenAround(doc) !== undefined),
  );
  for (const doc of inPathOrder(near, paths)) {
    const [inside, head] = [chosenAround(doc), headOf(doc, parents)];
    if (inside !== undefined) carried.push({ ...tagged(doc), inside });
    if (heads.has(head) && !split.get(head)?.push(tagged(doc))) split.set(head, [tagged(doc)]);
  }
  return {
    paths: inPathOrder(docs, paths).map((doc) => paths[doc]),
    bytes: docs.reduce((sum, doc) => sum + sizes[doc], 0),
    carried,
    split: [...split].map(([head, left]) => ({ mail: paths[head], left })),
  };
}
