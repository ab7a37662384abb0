import { expect, test } from 'vitest';
import { inspect, inspectField, type ReflectedToken } from '../../src/analysis/inspect.ts';
import { consume, TermAttribute } from '../../src/analysis/index.ts';
import { FILE_SCHEMA } from '../../src/fields/index.ts';
import { digestOf, TestIndex } from '../search/test-index.ts';

const termsOf = (tokens: ReflectedToken[]) => tokens.map(({ term }) => term);

test('a field is shown with the terms that the index holds for it', async () => {
  const [name, text] = ['Tax_Return-2024.txt', 'Wi-Fi in Łódź'];
  const { segment, doc } = (await TestIndex.of({ [name]: text })).at(name);
  const stored = await segment.document(doc);
  const { analyzer } = FILE_SCHEMA;
  const inspections = {
    content: inspect(text),
    name: inspectField(analyzer, 'name', name),
    sha256: inspectField(analyzer, 'sha256', digestOf(text)),
  };
  for (const [field, { stages }] of Object.entries(inspections)) {
    const tokens = await stored.tokens(field);
    const indexed: string[] = [];
    await consume(tokens, () => indexed.push(tokens.getAttribute(TermAttribute).toString()));
    expect(indexed).not.toEqual([]);
    expect(termsOf(stages.at(-1)!.tokens)).toEqual(indexed);
  }
});

test('types become payloads in one more stage, and in no other', () => {
  const { stages, sinks } = inspect('Gate 7 a@b.org', { typesAsPayloads: true });
  const { name, tokens } = stages.pop()!;
  expect(name).toBe('payloads');
  const payloads = tokens.map(({ payload }) => new TextDecoder().decode(payload as Uint8Array));
  expect(payloads).toEqual(['word', 'number', 'word', 'word', 'word']);
  const { stages: plainStages, sinks: plainSinks } = inspect('Gate 7 a@b.org');
  expect({ stages, sinks }).toEqual({ stages: plainStages, sinks: plainSinks });
});
