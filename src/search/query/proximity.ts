// Joins two planned operands by a connector. AND has no place in a text, so it is carried outwards:
//
//     (a AND b) W/5 c   is   (a W/5 c) AND (b W/5 c)
import type { Nearness, Shape } from '../intervals/cursor.ts';
import { renumbered } from '../intervals/shapes.ts';
import type { QueryField } from './lexer.ts';
import { anyOf, group, leavesOf, shapeOf, wordSetsOf, type NearQuery, type Query, type TextQuery } from './query.ts';
import { partsOf, type NearSyntax } from './syntax.ts';

/** The one field that the operands name, which holds for them all; or what is wrong with them. */
export function fieldOfOperands(near: NearSyntax, body: QueryField | undefined): QueryField | undefined | string {
  const named = new Map<string, QueryField>();
  for (const part of partsOf(near)) {
    const field = part.kind === 'edge' ? body : 'field' in part ? part.field : undefined;
    if (field && field.query?.kind !== 'words') return `joins words, and ${field.name}: has none`;
    if (field) named.set(field.name, field);
    if (part.kind === 'group' && part.must.length + part.should.length === 0 && part.not.length > 0) {
      return 'cannot join an exclusion: write a NOT W/5 b for an a with no b near it';
    }
  }
  return named.size > 1 ? `cannot join ${[...named.keys()].join(': to ')}:` : [...named.values()].at(0);
}

const isTextual = (query: Query): boolean =>
  query.kind !== 'group' || (query.must.length + query.not.length === 0 && query.should.every(isTextual));

export interface Joining {
  nearness: Nearness;
  label: string;
  /** Is told of the words of each clause that is made, and may throw. */
  count(words: number): void;
}

export function joinNear(left: Query, right: Query, joining: Joining): Query | undefined {
  const each = (members: Query[], join: (member: Query) => Query | undefined): Query[] =>
    members.flatMap((one) => join(one) ?? []);
  const across = (
    { must, should, not }: Query & { kind: 'group' },
    join: (member: Query) => Query | undefined,
  ): Query => group({ must: each(must, join), should: each(should, join), not: each(not, join) });
  if (left.kind === 'group' && !isTextual(left)) return across(left, (member) => joinNear(member, right, joining));
  if (right.kind !== 'group' || isTextual(right)) return joinTextual(left, right, joining);
  if (!joining.nearness.absent) return across(right, (member) => joinNear(left, member, joining));
  // To lack `a AND b` is to lack either, and to lack `a OR b` is to lack both.
  const join = (from: Query | undefined, member: Query): Query | undefined => from && joinNear(from, member, joining);
  const having = { ...joining, nearness: { ...joining.nearness, absent: false } };
  return anyOf([
    ...(right.must.length > 0 ? right.must.map((member) => join(left, member)) : [right.should.reduce(join, left)]),
    ...right.not.map((member) => joinNear(left, member, having)),
  ]);
}

/** A word without a field has an alternative for each set of fields that are analysed alike. */
function joinTextual(left: Query, right: Query, joining: Joining): Query | undefined {
  const [lefts, rights] = [left, right].map((side) =>
    leavesOf(side, { excluded: false }).filter((leaf) => leaf.kind !== 'filter'),
  );
  const keyOf = ({ fields }: TextQuery): string => fields.join();
  return anyOf(
    [...new Set(lefts.map(keyOf))].map((key) => {
      const [own, others] = [lefts, rights].map((side) => side.filter((leaf) => keyOf(leaf) === key));
      return nearClause(own, others, joining);
    }),
  );
}

function nearClause(lefts: TextQuery[], rights: TextQuery[], { nearness, label, count }: Joining): NearQuery {
  const all = [...lefts, ...rights].flatMap(wordSetsOf);
  count(all.length);
  const words = [...new Map(all.map((set) => [set.key, set])).values()];
  const indexes = new Map(words.map(({ key }, index) => [key, index]));
  const [left, right] = [lefts, rights].map((side): Shape => {
    const members = side.map((leaf) =>
      renumbered(
        shapeOf(leaf),
        wordSetsOf(leaf).map(({ key }) => indexes.get(key) ?? -1),
      ),
    );
    return members.length === 1 ? members[0] : { kind: 'any', members };
  });
  const { fields, bare } = lefts[0];
  return { kind: 'near', label, fields, bare, words, shape: { kind: 'near', left, right, ...nearness }, boost: 1 };
}
