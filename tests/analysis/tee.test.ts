import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import {
  Attribute,
  consume,
  ContentAnalysis,
  FLAG_COMPOUND,
  FoldFilter,
  Tee,
  TermAttribute,
  TokenFilter,
  TokenSink,
  WordTokenizer,
  type Accept,
  type TokenStream,
} from '../../src/analysis/index.ts';
import { readAll } from './check-token-stream.ts';
import { MemorySpill } from './memory-spill.ts';

const teeOver = (text: string) => new Tee(new WordTokenizer().setText(text));
const NUMBERS: Accept = { test: ({ type }) => type.type === 'number' };

async function summary(stream: TokenStream) {
  const { tokens, finalOffset, finalPosition } = await readAll(stream);
  return `${tokens.map(({ term, position }) => `${term}@${position}`).join(' ')}; ${finalPosition} positions, ${finalOffset} units`;
}

test('a tee passes every token on, and each sink gets those it accepts, in place and with the end state', async () => {
  const tee = teeOver('A 1 B_C 2 d e ');
  const numbers = tee.addSink(new TokenSink(), NUMBERS);
  const compounds = new FoldFilter(tee.addSink(new TokenSink(), { flags: FLAG_COMPOUND }));
  expect(await summary(tee)).toBe('A@1 1@2 B_C@3 2@4 d@5 e@6; 6 positions, 14 units');
  expect(await summary(numbers)).toBe('1@2 2@4; 6 positions, 14 units');
  expect(await summary(compounds)).toBe('b_c@3; 6 positions, 14 units');
});

test('a sink of two tees gives their tokens in turn, but not before both have ended', async () => {
  const [first, second] = [teeOver('1 a'), teeOver('b 2 c')];
  const sink = second.addSink(first.addSink(new TokenSink(), NUMBERS), NUMBERS);
  await first.drain();
  expect(() => sink.reset()).toThrow('before its tee');
  await second.drain();
  expect(await summary(sink)).toBe('1@1 2@4; 5 positions, 5 units');
});

test('two tees of one chain take turns at a sink that they share', async () => {
  const before = teeOver('One Two Three');
  const after = new Tee(new FoldFilter(before));
  const sink = after.addSink(before.addSink(new TokenSink()));
  await after.drain();
  expect((await readAll(sink)).tokens.map(({ term }) => term).join(' ')).toBe('One one Two two Three three');
});

test('reading a sink before its tee, during it or after it was given up is an error', () => {
  const tee = teeOver('a b');
  const sink = tee.addSink(new TokenSink());
  expect(() => sink.reset()).toThrow('before its tee');
  tee.reset();
  tee.increment();
  expect(() => sink.reset()).toThrow('before its tee');
  expect(() => tee.addSink(new TokenSink())).toThrow('would miss tokens');
  tee.close();
  expect(() => sink.reset()).toThrow('before its tee');
  expect(() => new TokenSink().reset()).toThrow('no tee');
});

test('a sink past its budget spills, gives the same tokens, and cleans up', async () => {
  const spill = new MemorySpill();
  const tee = teeOver('word 12 '.repeat(500));
  const [spilling, plain] = [new TokenSink({ spill, budget: 1000 }), new TokenSink()].map((sink) => tee.addSink(sink));
  await tee.drain();
  expect(spill.held.size).toBeGreaterThan(10);
  expect(Math.max(...[...spill.held].map(({ length }) => length))).toBeLessThan(1100);
  expect(await readAll(spilling)).toEqual(await readAll(plain));
  await setImmediate();
  expect(spill.held.size).toBe(0);
});

test('a failure to spill reaches the reader', async () => {
  const tee = teeOver('a b c');
  tee.addSink(new TokenSink({ spill: { write: () => Promise.reject(new Error('disk full')) }, budget: 1 }));
  await expect(tee.drain()).rejects.toThrow('disk full');
});

test('a block that is still being written when the tee closes is removed too', async () => {
  const spill = new MemorySpill();
  const tee = teeOver('a b c');
  tee.addSink(new TokenSink({ spill, budget: 1 }));
  tee.reset();
  while (tee.increment());
  const writing = tee.refill();
  tee.close();
  await writing;
  await setImmediate();
  expect([spill.writes, spill.held.size]).toEqual([1, 0]);
});

test('a custom attribute comes through a sink and its spill', async () => {
  class SizeAttribute extends Attribute {
    size = 0;
    clear() {
      this.size = 0;
    }
  }
  class SizeFilter extends TokenFilter {
    size = this.addAttribute(SizeAttribute);
    increment() {
      if (!this.input.increment()) return false;
      this.size.size = this.getAttribute(TermAttribute).length;
      return true;
    }
  }
  const tee = new Tee(new SizeFilter(new WordTokenizer().setText('a bbb cc')));
  const sink = tee.addSink(new TokenSink({ spill: new MemorySpill(), budget: 70 }));
  await tee.drain();
  const sizes: number[] = [];
  await consume(sink, () => sizes.push(sink.getAttribute(SizeAttribute).size));
  expect(sizes).toEqual([1, 3, 2]);
});

test.each([
  ['was never started', async () => {}],
  [
    'was given up half way',
    async (content: TokenStream) => {
      content.reset();
      for (let n = 0; n < 50; n++) if (!content.increment()) await content.refill();
    },
  ],
  ['had its sinks left unread', (content: TokenStream) => consume(content)],
])('a document that %s leaves nothing behind', async (_, use) => {
  const spill = new MemorySpill();
  const analysis = new ContentAnalysis({ spill, budget: 100 });
  await use(analysis.analyse('mail old@example.org now '.repeat(40)).content);
  const { content, sinks, fingerprint } = analysis.analyse('no address');
  expect(() => sinks.email.reset()).toThrow('before its tee');
  expect(fingerprint).toThrow('before its tee');
  await consume(content);
  expect(await summary(sinks.email)).toBe('; 2 positions, 10 units');
  await setImmediate();
  expect(spill.held.size).toBe(0);
});
