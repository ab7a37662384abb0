// `has:` and `is:` belong to no one field: each declaration adds its own values.
import { foldText } from '../../analysis/index.ts';
import type { SchemaField } from './field.ts';

export function traitFields<Source>(declared: ReadonlyArray<SchemaField<Source>>): Array<SchemaField<Source>> {
  return (['has', 'is'] as const).flatMap((name): Array<SchemaField<Source>> => {
    const traits = new Map(declared.flatMap((field) => Object.entries(field[name] ?? {})));
    if (traits.size === 0) return [];
    const choices = [...traits.keys()].sort();
    const select = ({ unquoted }: { unquoted: string }) => {
      const trait = foldText(unquoted);
      return traits.get(trait) ?? traits.get(trait.replace(/s$/, '')) ?? `is not one of ${choices.join(', ')}`;
    };
    const help = [`${name}:${choices[0]}`, choices.length > 1 ? `also ${choices.slice(1).join(', ')}` : ''] as const;
    return [{ name, query: { kind: 'filter', select, choices: () => choices }, help }];
  });
}

/** The field that declares `has:value` or `is:value`. */
export function fieldWithTrait<Field extends SchemaField<never>>(
  fields: readonly Field[],
  name: string,
  value: string,
): Field | undefined {
  if (name !== 'has' && name !== 'is') return undefined;
  const trait = foldText(value);
  return fields.find((field) => [trait, trait.replace(/s$/, '')].some((one) => Object.hasOwn(field[name] ?? {}, one)));
}
