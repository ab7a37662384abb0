// Reads fields' values back, for hits and exports.
import type { Corpus } from '../corpus.ts';
import type { SchemaField } from './field.ts';
import type { SchemaContext } from './schema.ts';

export type FieldValues = Record<string, unknown>;

const isNumeric = ({ type }: SchemaField): boolean => type === 'number' || type === 'date';

export const hasColumn = ({ column, flags }: SchemaField): boolean =>
  Boolean(column ?? (flags?.column && !flags.binary));

export function columnOf(field: SchemaField, corpus: Corpus): Promise<Float64Array | readonly string[]> {
  return field.column?.(corpus) ?? (isNumeric(field) ? corpus.numbers(field.name) : corpus.strings(field.name));
}

/** What every hit has, which costs no read once the columns are loaded. */
export async function hitValuesReader({ corpus, schema }: SchemaContext): Promise<(doc: number) => FieldValues> {
  const fields = schema.fields.filter(({ inHits }) => inHits);
  const columns = await Promise.all(fields.map((field) => columnOf(field, corpus)));
  return (doc) => Object.fromEntries(fields.map(({ name }, n) => [name, columns[n][doc]]));
}

/** A field that a document lacks is left out, and one that it has several times is a list. */
export async function valuesOf(
  doc: number,
  names: readonly string[],
  { corpus, schema }: SchemaContext,
): Promise<FieldValues> {
  let recalled: Promise<unknown> | undefined;

  async function keptFor(field: SchemaField<unknown>): Promise<unknown> {
    if (hasColumn(field)) return (await columnOf(field, corpus))[doc];
    if (field.flags?.stored) return (await corpus.storedAt(doc)).load(field.name);
    if (!schema.options.recall) return undefined;
    const source = await (recalled ??= schema.options.recall(corpus.addressOf(doc)));
    return field.derived ? field.derived(source) : field.value?.(source, undefined);
  }

  const values: FieldValues = {};
  for (const name of names) {
    const field = schema.field(name);
    if (!field) throw new TypeError(`The option fields names "${name}", which is no field.`);
    const kept = [await keptFor(field)].flat().filter((one) => one !== undefined && one !== '' && !Number.isNaN(one));
    const given = kept.map((one) => field.restore?.(one as string | number) ?? one);
    if (given.length > 0) values[field.name] = given.length > 1 ? given : given[0];
  }
  return values;
}
