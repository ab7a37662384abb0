// Ready declarations for documents that are plain objects. Each takes its value from the property of its name.
import { foldText } from '../../analysis/index.ts';
import type { FieldValue } from '../../document/index.ts';
import { oncePer } from '../caches.ts';
import type { Corpus } from '../corpus.ts';
import { readNumber } from '../query/quantities.ts';
import { termsClause } from '../query/text-clauses.ts';
import { oneTerm } from '../terms/term-set.ts';
import { hasWildcard, wildcardTerms, wildcardTest } from '../terms/wildcard.ts';
import type { SchemaField } from './field.ts';
import { dateFacet, dateFilter, oneValueFilter, rangeFilter, where } from './selects.ts';

/** Overrides what the kind declares. `flags` are added to its own. */
export type FieldSettings = Partial<SchemaField<object>>;

const SIMILARITY_TERMS = 24;
/** Between the values of a list in one column. */
const SEPARATOR = '\u001f';

function declare(name: string, kind: FieldSettings, settings: FieldSettings): SchemaField<object> {
  return { name, ...kind, ...settings, flags: { ...kind.flags, ...settings.flags } };
}

/** Reads the property, and refuses one that `convert` has no value for. */
function property(name: string, wanted: string, convert: (value: unknown) => FieldValue | FieldValue[] | undefined) {
  return (source: object): FieldValue | FieldValue[] | undefined => {
    const value = (source as Record<string, unknown>)[name];
    if (value === undefined || value === null) return undefined;
    const converted = convert(value);
    if (converted !== undefined) return converted;
    const given = typeof value === 'string' ? `"${value}"` : Array.isArray(value) ? 'this list' : String(value);
    throw new TypeError(`The field "${name}" must be ${wanted}, not ${given}.`);
  };
}

const asText = (value: unknown): string | undefined =>
  ['string', 'number', 'boolean', 'bigint'].includes(typeof value) ? String(value) : undefined;

function asTexts(value: unknown): string[] | undefined {
  const texts = (Array.isArray(value) ? value : [value]).map(asText);
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

const finite = (value: unknown): number | undefined => (Number.isFinite(value) ? (value as number) : undefined);

/** Names a document. Adding one with the same id replaces it. */
export function idField(name: string, settings: FieldSettings = {}): SchemaField<object> {
  const kind: FieldSettings = {
    type: 'keyword',
    flags: { tokenized: false, column: true },
    value: property(name, 'a string or a number', asText),
    query: {
      kind: 'terms',
      read: ({ target, unquoted, form }) =>
        termsClause(target, form === 'word' && hasWildcard(unquoted) ? wildcardTerms(unquoted) : oneTerm(unquoted)),
    },
    inHits: true,
  };
  return declare(name, kind, settings);
}

/** Words, from a string or a list of them. */
export function textField(name: string, settings: FieldSettings = {}): SchemaField<object> {
  const value = property(name, 'text, or a list of texts', asTexts);
  return declare(name, { flags: { stored: true }, value, query: { kind: 'words' }, bare: true }, settings);
}

/** The main text: a string or a stream of them. It gives snippets and similar documents, and feeds the sinks. */
export function bodyField(name: string, settings: FieldSettings = {}): SchemaField<object> {
  const flags = { stored: true, lazy: true, checkpoints: true, termVector: { limit: SIMILARITY_TERMS } };
  const isStream = (value: unknown): value is AsyncIterable<string> => Symbol.asyncIterator in Object(value);
  const value = property(name, 'text', (given) => (isStream(given) ? given : asText(given)));
  return declare(name, { flags, value, query: { kind: 'words' }, bare: true }, settings);
}

const splitAll = oncePer((column: readonly string[]) => column.map((kept) => (kept ? kept.split(SEPARATOR) : [])));
const foldAll = oncePer((lists: string[][]) => lists.map((list) => list.map((one) => foldText(one))));
/** From A whatever the case or accent, and those without a value last. */
const sortKeys = oncePer((column: readonly string[]) => column.map((kept) => (kept ? foldText(kept) : '\uffff')));

/** Whole values to filter and count by, such as a category. With `list`, a document may have several. */
export function keywordField(
  name: string,
  { list = false, ...settings }: FieldSettings & { list?: boolean } = {},
): SchemaField<object> {
  const lists = async (corpus: Corpus): Promise<string[][]> => splitAll(await corpus.strings(name));
  const select = (value: string) => {
    const test = wildcardTest(foldText(value));
    return where(
      async (corpus) => foldAll(await lists(corpus)),
      (own) => own.some(test),
    );
  };
  const kind: FieldSettings = {
    type: 'keyword',
    flags: { indexed: false, column: true },
    value: list
      ? property(name, 'a list of texts', (value) => asTexts(value)?.join(SEPARATOR))
      : property(name, 'one text, unless it is declared as a list', asText),
    restore: (kept) => (list ? String(kept).split(SEPARATOR) : kept),
    query: oneValueFilter(select, async (corpus) => [...new Set((await lists(corpus)).flat())]),
    facets: { [name]: { values: (corpus) => lists(corpus).then((all) => (doc) => all[doc]) } },
    sorts: { [name]: async (corpus) => sortKeys(await corpus.strings(name)) },
  };
  return declare(name, kind, settings);
}

export function numberField(name: string, settings: FieldSettings = {}): SchemaField<object> {
  const column = (corpus: Corpus): Promise<Float64Array> => corpus.numbers(name);
  const kind: FieldSettings = {
    type: 'number',
    flags: { indexed: false, column: true },
    value: property(name, 'a finite number', finite),
    query: rangeFilter(column, readNumber, `is not a number, such as ${name}:>10 or ${name}:[1 TO 5]`),
    sorts: { [name]: column },
  };
  return declare(name, kind, settings);
}

/** From a Date, milliseconds or an ISO string. It comes back as a Date, and is counted by year. */
export function dateField(name: string, settings: FieldSettings = {}): SchemaField<object> {
  const kind: FieldSettings = {
    type: 'date',
    flags: { indexed: false, column: true },
    value: property(name, 'a date', (value) =>
      typeof value === 'boolean' ? undefined : finite(new Date(value as string).getTime()),
    ),
    restore: (kept) => new Date(kept),
    query: dateFilter(name),
    facets: { [name]: dateFacet(name, 'year') },
    sorts: { [name]: (corpus) => corpus.numbers(name) },
  };
  return declare(name, kind, settings);
}
