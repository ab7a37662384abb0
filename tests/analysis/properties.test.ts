import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as analysis from '../../src/analysis/index.ts';
import {
  CachingFilter,
  CompoundFilter,
  consume,
  ContentAnalysis,
  createTextAnalyzer,
  DropFilter,
  ExpandingFilter,
  FLAG_COMPOUND,
  FLAG_RESTART,
  FLAG_SPAN,
  FoldFilter,
  foldText,
  KeywordTokenizer,
  SINK_FIELDS,
  Tee,
  termsOf,
  TokenFilter,
  Tokenizer,
  TokenSink,
  TypePayloadFilter,
  WordTokenizer,
  type TokenStream,
} from '../../src/analysis/index.ts';
import { anyText, checkTokenStream, readAll, SEED, shortText, type Subject } from './check-token-stream.ts';
import { MemorySpill } from './memory-spill.ts';

const overWords =
  (filter: (input: TokenStream) => TokenStream, spans = false): Subject =>
  (factory) => {
    const tokenizer = new WordTokenizer({ spans, figures: spans, factory });
    const stream = filter(tokenizer);
    return (text) => (tokenizer.setText(text), stream);
  };

const SUBJECTS: Record<string, Subject> = {
  WordTokenizer: overWords((input) => input, true),
  KeywordTokenizer: (factory) => {
    const tokenizer = new KeywordTokenizer(factory);
    return (text) => tokenizer.setText(text);
  },
  CompoundFilter: overWords((input) => new CompoundFilter(input)),
  UmlautFilter: overWords((input) => new analysis.UmlautFilter(input)),
  FoldFilter: overWords((input) => new FoldFilter(input)),
  DropFilter: overWords((input) => new DropFilter(input, FLAG_COMPOUND)),
  ExpandingFilter: overWords((input) => new ExpandingFilter(input, (term) => [...term].slice(1, 4))),
  CachingFilter: overWords((input) => new CachingFilter(input)),
  TypePayloadFilter: overWords((input) => new TypePayloadFilter(input)),
  Tee: overWords((input) => {
    const tee = new Tee(input);
    tee.addSink(new TokenSink({ spill: new MemorySpill(), budget: 500 }));
    return tee;
  }),
  'the content chain': () => {
    const content = new ContentAnalysis();
    return (text) => content.analyse(text).content;
  },
  TokenSink: (factory) => {
    const tokenizer = new WordTokenizer({ factory });
    const tee = new Tee(new TypePayloadFilter(new CompoundFilter(tokenizer)));
    const sink = tee.addSink(new TokenSink({ spill: new MemorySpill(), budget: 200 }));
    return async (text) => (tokenizer.setText(text), await tee.drain(), sink);
  },
};

describe('keeps to the contract under any chunking, reuse and failure', () => {
  test.each(Object.keys(SUBJECTS))('%s', (name) => checkTokenStream(SUBJECTS[name]));

  test.each(Object.keys(SINK_FIELDS))('the %s field', (field) =>
    checkTokenStream(() => {
      const content = new ContentAnalysis({ spill: new MemorySpill(), budget: 200 });
      return async (text) => {
        const analysed = content.analyse(text);
        await consume(analysed.content);
        return analysed.sinks[field];
      };
    }),
  );
});

test('no exported tokenizer or filter is left out of the harness', () => {
  const isStage = (value: unknown) =>
    typeof value === 'function' && (value.prototype instanceof Tokenizer || value.prototype instanceof TokenFilter);
  const stages = Object.entries(analysis).filter(([, value]) => isStage(value));
  expect(stages.length).toBeGreaterThan(5);
  expect(stages.map(([name]) => name).filter((name) => !(name in SUBJECTS))).toEqual([]);
});

const analyzer = createTextAnalyzer();
const holds = <T>(input: fc.Arbitrary<T>, check: (value: T) => unknown, numRuns = 1500) =>
  fc.assert(
    fc.asyncProperty(input, async (value) => void (await check(value))),
    { seed: SEED, numRuns },
  );

test('composed and decomposed text give the same terms', () =>
  holds(shortText, (text) => {
    expect(termsOf(analyzer, text.normalize('NFD'))).toEqual(termsOf(analyzer, text));
    expect(termsOf(analyzer, text.normalize('NFC'))).toEqual(termsOf(analyzer, text));
  }));

test('every character that decomposes gives the same terms either way', () => {
  const differing = [];
  for (let code = 0x80; code < 0x30000; code += code >= 0xac40 && code < 0xd700 ? 97 : 1) {
    const text = `ab${String.fromCodePoint(code)}c`;
    const decomposed = text.normalize('NFD');
    if (text !== decomposed && `${termsOf(analyzer, text)}` !== `${termsOf(analyzer, decomposed)}`)
      differing.push(code.toString(16));
  }
  expect(differing).toEqual([]);
});

test('the folding filter agrees with foldText, and folding twice changes nothing', () => {
  const plain = new analysis.ChainAnalyzer(() => {
    const tokenizer = new WordTokenizer();
    return { tokenizer, stream: new analysis.UmlautFilter(new CompoundFilter(tokenizer)) };
  });
  return holds(shortText, (text) => {
    const terms = termsOf(analyzer, text);
    expect(terms).toEqual(termsOf(plain, text).map(foldText));
    expect(terms.map(foldText)).toEqual(terms);
  });
});

test('a query is analysed into the very tokens that the content chain indexes', () => {
  const content = new ContentAnalysis();
  return holds(
    anyText,
    async (text) => {
      const indexed = await readAll(content.analyse(text, { field: 'content', language: 'tr' }).content);
      expect(JSON.stringify(await readAll(analyzer.tokenStream(text, { field: 'title' })))).toBe(
        JSON.stringify(indexed),
      );
      expect(indexed.tokens.some(({ flags }) => flags & FLAG_SPAN)).toBe(false);
    },
    60,
  );
});

test('every position has exactly one token of one position beside its aliases, and joined tokens end where a part does', () =>
  holds(shortText, async (text) => {
    const { tokens, finalPosition } = await readAll(analyzer.tokenStream(text, { field: 'content' }));
    const parts = tokens.filter(({ positionLength, flags }) => positionLength === 1 && !(flags & analysis.FLAG_ALIAS));
    expect(parts.map(({ position }) => position)).toEqual(Array.from({ length: finalPosition }, (_, n) => n + 1));
    for (const { position, positionLength, start, end } of tokens) {
      expect([start, end]).toEqual([parts[position - 1].start, parts[position + positionLength - 2].end]);
    }
  }));

test.each(['图书馆', 'ที่นี่', 'a_', 'aB', 'word '])('a long run of "%s" can be restarted often', async (piece) => {
  const { tokens } = await readAll(analyzer.tokenStream(piece.repeat(1000), { field: 'content' }));
  const positions = [...tokens.filter(({ flags }) => flags & FLAG_RESTART), tokens.at(-1)!].map(
    ({ position }) => position,
  );
  expect(Math.max(...positions.map((position, n) => position - (positions[n - 1] ?? 0)))).toBeLessThan(130);
});
