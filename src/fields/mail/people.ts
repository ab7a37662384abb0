// from:, to:, cc:, bcc: and participant:. A name is found by its words, but an address and a domain only whole, so
// that `bo@example.net` is not `jim.bo@example.net.au`.
import { createKeywordAnalyzer, foldText } from '../../analysis/index.ts';
import { type Person, type Role, ROLES, shortName, writePerson } from '../../document/mail.ts';
import { parsePeople } from '../../extract/mail/people.ts';
import { oncePer } from '../../search/caches.ts';
import type { Context } from '../../search/context.ts';
import type { Corpus } from '../../search/corpus.ts';
import { Evaluation } from '../../search/match/evaluation.ts';
import { anyOf, type Query } from '../../search/query/query.ts';
import { fuzzyClause, termsClause, wordsClause } from '../../search/query/text-clauses.ts';
import { wildcardWordsOf, wordsOf } from '../../search/query/words.ts';
import type { FieldQuery, QueryValue } from '../../search/schema/field.ts';
import { oneTerm } from '../../search/terms/term-set.ts';
import { hasWildcard, wildcardTerms } from '../../search/terms/wildcard.ts';
import { COLUMN, type FileFacts, type FileField } from '../facts.ts';
import { textSort } from '../sorting.ts';
import { mailOf } from './messages.ts';

const ADDRESSES = 'mailAddresses';
const LABELS = { from: 'From', to: 'To', cc: 'Cc', bcc: 'Bcc' };
/** `Ada Quill` is also `Quill, Ada` and `Ada M. Quill`. */
const NAME_SLOP = 2;
const RECIPIENTS_IN_ROW = 8;

const peopleIn = (facts: FileFacts, role: Role): Person[] => mailOf(facts)?.[role] ?? [];

function splitAddress(address: string): [mailbox: string, labels: string[]] {
  const at = address.lastIndexOf('@');
  return [address.slice(0, at), address.slice(at + 1).split('.')];
}

/** No phrase runs from one of these into the next. */
const textsOf = ({ name, address }: Person): string[] =>
  [name ?? [], address ? splitAddress(address).flat() : []].flat();

/** `to ada@mail.example.org`, `to @mail.example.org` and `to @example.org`; or, without an address, `to ada quill <>`. */
function termsOf(role: Role, { name = '', address }: Person): string[] {
  if (!address) return [`${role} ${foldText(name)} <>`];
  const [, labels] = splitAddress(address);
  const domains = labels.slice(0, Math.max(1, labels.length - 1)).map((_, n) => `@${labels.slice(n).join('.')}`);
  return [address, ...domains].map((term) => `${role} ${foldText(term)}`);
}

async function clauseOf(roles: readonly Role[], value: QueryValue, context: Context): Promise<Query | undefined> {
  const { label } = value.target;
  const typed = value.unquoted.trim();
  const starred = value.form === 'word' && hasWildcard(typed);
  const whole = (term: string, isPattern = starred): Query | undefined =>
    anyOf(
      roles.map((role) =>
        termsClause({ label, fields: [ADDRESSES] }, (isPattern ? wildcardTerms : oneTerm)(`${role} ${foldText(term)}`)),
      ),
    );
  if (typed.endsWith(' <>')) return whole(typed);
  if (typed.endsWith('@')) return whole(`${typed}*`, true);
  if (typed.includes('@')) return whole(parsePeople(typed).at(0)?.address ?? typed);
  const target = { label, fields: roles };
  if (starred && typed === '*') return termsClause(target, wildcardTerms(typed));
  const words = (starred ? wildcardWordsOf : wordsOf)(typed);
  const edits = value.form === 'word' && !starred ? value.fuzziness : undefined;
  const slop = /\s/.test(typed) ? NAME_SLOP : 0;
  const byWords = (edits && fuzzyClause(target, words, edits)) || (await wordsClause(target, words, { slop }, context));
  return anyOf([byWords, /^\S+\.\S+$/.test(typed) ? whole(`@${typed}`) : undefined]);
}

const splitAll = oncePer((column: readonly string[]) => column.map((kept) => (kept ? kept.split('\n') : [])));

/** By document, the addresses in lower case, and the names of those who have none. */
export const correspondentsOf = (corpus: Corpus, role: 'from' | 'to'): Promise<string[][]> =>
  corpus.once(`correspondents ${role}`, async () => {
    const columns = await Promise.all(corpus.sections.map(({ segment }) => segment.strings(`${role}Keys`)));
    return ([] as string[][]).concat(...columns.map(splitAll));
  });

const queryOf = (roles: readonly Role[]): FieldQuery => ({
  kind: 'filter',
  select: (value) =>
    value.form === 'range' || value.form === 'pattern'
      ? 'is not a name, an address or a domain'
      : async (_, context) => {
          const clause = await clauseOf(roles, value, context);
          return clause ? (await Evaluation.run(clause, context)).docs : new Int32Array(0);
        },
  async choices(corpus) {
    const lists = await correspondentsOf(corpus, roles[0] === 'from' ? 'from' : 'to');
    return corpus.once(`choices ${roles[0]}`, async () => {
      const all = new Set<string>();
      for (const doc of corpus.live) for (const key of lists[doc]) if (key.includes('@')) all.add(key);
      return [...all];
    });
  },
});

const roleField = (role: Role): FileField => ({
  name: role,
  label: LABELS[role],
  flags: { norms: false },
  value: (facts) => mailOf(facts)?.[role]?.flatMap(textsOf),
  derived: (facts) => peopleIn(facts, role).map(writePerson),
  query: queryOf([role]),
  inExports: true,
});

const keysField = (role: 'from' | 'to'): FileField => ({
  name: `${role}Keys`,
  flags: COLUMN,
  value: (facts) =>
    mailOf(facts)
      ?.[role]?.map(({ address, name }) => address?.toLowerCase() ?? name)
      .join('\n') || undefined,
});

/** For a row of hits: the sender, and then the first recipients, a line each. */
function namesOf(facts: FileFacts): string | undefined {
  if (!mailOf(facts)) return undefined;
  const recipients = [...peopleIn(facts, 'to'), ...peopleIn(facts, 'cc')].slice(0, RECIPIENTS_IN_ROW);
  return [peopleIn(facts, 'from').at(0) ?? {}, ...recipients].map(shortName).join('\n') || undefined;
}

const counted = (role: 'from' | 'to'): FileField => ({
  ...roleField(role),
  sorts: textSort(role, 'mailNames', (names) => names.split('\n')[role === 'from' ? 0 : 1] ?? ''),
  facets: {
    [role]: { optional: true, values: (corpus) => correspondentsOf(corpus, role).then((all) => (doc) => all[doc]) },
  },
});

export const PEOPLE_FIELDS: FileField[] = [
  { ...counted('from'), help: ['from:ada', 'mail by a name, an address or a domain; also to: cc: bcc:'] },
  counted('to'),
  roleField('cc'),
  roleField('bcc'),
  { name: 'participant', query: queryOf(ROLES), reads: ROLES, help: ['participant:example.org', 'in any of those'] },
  keysField('from'),
  keysField('to'),
  { name: 'mailNames', flags: COLUMN, value: namesOf },
  {
    name: ADDRESSES,
    type: 'keyword',
    flags: { tokenized: false },
    analyzer: createKeywordAnalyzer(),
    value: (facts) =>
      mailOf(facts) && [
        ...new Set(ROLES.flatMap((role) => peopleIn(facts, role).flatMap((one) => termsOf(role, one)))),
      ],
  },
];
