import { expect, test } from 'vitest';
import {
  Attribute,
  AttributeSource,
  consume,
  OffsetAttribute,
  PositionIncrementAttribute,
  StandardAttributes,
  Tee,
  TermAttribute,
  Token,
  tokenAttributeFactory,
  TokenSink,
  WordTokenizer,
} from '../../src/analysis/index.ts';
import { Document, Field } from '../../src/document/index.ts';
import { IndexWriter, MemoryStore, openIndex } from '../../src/engine.ts';
import { MemorySpill } from './memory-spill.ts';

class SensesAttribute extends Attribute {
  senses: Array<{ names: Set<string> }> = [];
  weights = new Map<string, Float32Array>();

  clear(): void {
    this.senses.length = 0;
    this.weights.clear();
  }
}

test('a source tells what it has, and takes an instance that was made elsewhere', () => {
  const source = new AttributeSource(tokenAttributeFactory);
  expect([source.hasAttributes(), source.attributeFactory]).toEqual([false, tokenAttributeFactory]);
  const token = source.addAttributeInstance(new Token('otter'));
  const senses = source.addAttributeInstance(new SensesAttribute());
  expect(source.hasAttributes()).toBe(true);
  expect(source.addAttribute(OffsetAttribute)).toBe(token);
  expect(source.getAttribute(SensesAttribute)).toBe(senses);
  expect([...source.attributes()]).toEqual([token, senses]);
  expect([...source.attributeTypes()].slice(6).map(({ name }) => name)).toEqual([
    'PayloadAttribute',
    'SensesAttribute',
  ]);
  expect(() => source.addAttributeInstance(new TermAttribute())).toThrow('already has a TermAttribute');
});

test('a captured state shares nothing with a custom attribute', () => {
  const source = new AttributeSource();
  const attribute = source.addAttribute(SensesAttribute);
  attribute.senses.push({ names: new Set(['bank']) });
  attribute.weights.set('bank', Float32Array.of(0.5));
  const [state, clone] = [source.captureState(), source.cloneAttributes()];
  for (let round = 0; round < 2; round++) {
    attribute.senses[0].names.add('shore');
    attribute.weights.get('bank')!.fill(0);
    expect(source.equals(clone)).toBe(false);
    source.restoreState(state);
    expect(attribute.senses).toEqual([{ names: new Set(['bank']) }]);
    expect(source.equals(clone)).toBe(true);
  }
});

test('sources are equal by their types and values, whatever backs them', () => {
  const [plain, backed] = [new AttributeSource(), new AttributeSource(tokenAttributeFactory)];
  for (const source of [plain, backed]) new StandardAttributes(source).term.setText('otter');
  expect(plain.equals(backed)).toBe(true);
  backed.getAttribute(PositionIncrementAttribute).increment = 2;
  expect(plain.equals(backed)).toBe(false);
  expect(new AttributeSource().equals(plain)).toBe(false);
});

test('a token is cloned with a new term, appended to and compared', () => {
  const values = { start: 4, end: 9, increment: 2, payload: Uint8Array.of(1) };
  const token = new Token('otter', values);
  const clone = token.cloneWith('sea');
  expect(clone.append(' ').append(token).append('s'.repeat(20)).term).toBe(`sea otter${'s'.repeat(20)}`);
  expect(clone.equals(new Token(clone.term, values))).toBe(true);
  expect(clone.cloneWith('otter').equals(token)).toBe(true);
  expect(token.cloneWith('otter', { payload: Uint8Array.of(2) }).equals(token)).toBe(false);
});

test('a negative position increment is an error', () => {
  expect(() => (new PositionIncrementAttribute().increment = -1)).toThrow('must be 0 or more, not -1');
  expect(() => new Token('back', { increment: -2 })).toThrow(RangeError);
});

test('a sink is read again after its end, and once closed says why it cannot be', async () => {
  const tee = new Tee(new WordTokenizer().setText('one two three four five'));
  const sink = tee.addSink(new TokenSink({ spill: new MemorySpill(), budget: 60 }));
  await tee.drain();
  const terms: string[] = [];
  const note = () => void terms.push(sink.getAttribute(TermAttribute).toString());
  for (sink.reset(); !sink.exhausted; await sink.refill()) while (sink.increment()) note();
  sink.end();
  await consume(sink, note);
  expect(terms.join(' ')).toBe('one two three four five one two three four five');
  expect(() => sink.reset()).toThrow('read and then closed');
});

test("a document's boost counts once in each field, with the field's own", async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  const fields = [new Field('body', 'otter', { boost: 2 }), new Field('body', 'swims')];
  await writer.add(new Document({}, { boost: 3 }).add(...fields));
  await writer.add(new Document().add(new Field('body', 'otter')));
  await writer.commit();
  const norms = await (await openIndex(store)).segments[0].field('body')!.norms();
  expect([...norms!.boosts!]).toEqual([6, 1]);
  expect(() => new Document({}, { boost: 0 })).toThrow('positive number');
});
