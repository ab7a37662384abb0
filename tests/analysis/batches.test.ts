import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { asciiBytesOf, noteDecoded } from '../../src/analysis/core/ascii-bytes.ts';
import {
  Attribute,
  CompoundFilter,
  consumeSync,
  ContentAnalysis,
  createTextAnalyzer,
  detectLanguage,
  FLAG_FIGURE,
  FoldFilter,
  SINK_FIELDS,
  StandardAttributes,
  Tee,
  TermAttribute,
  termsOf,
  TokenFilter,
  WordTokenizer,
  type TextSource,
} from '../../src/analysis/index.ts';
import { anyText, checkTokenStream, chunked, readAll, readAllInBatches, SEED } from './check-token-stream.ts';

// prettier-ignore
const CODE_PIECES = [
  ' ', ' ', '\n', '_', '_', '__', '.', ':', '/', '-', '->', '@', '+', '#', '%', "'", '(', ';', '\x7f', '\0', 'é',
  'a', 'c', 'w', 'www', 'http://', 'get', 'Get', 'GET', 'XML', 'MAXIMUM', '0', '12', '0x', 'ff', 'org', 'x'.repeat(25),
];

/** Dense in what the kernel has to decide, and often longer than one batch. */
const code = fc
  .tuple(fc.array(fc.constantFrom(...CODE_PIECES), { maxLength: 700, size: 'max' }), fc.integer({ min: 1, max: 9 }))
  .map(([pieces, times]) => pieces.join('').repeat(times));

// prettier-ignore
const NAME_PIECES = [
  ' ', ' ', ' ', ' ', '\n', '\r\n', '\t', '\u00a0', ',', ', ', '.', '. ', '!', '?', ';', ':', '(', '-', "'", '\0', '7',
  'Ada', 'Ada', 'NASA', 'NASA', 'I', 'J', 'Dr', 'The', 'of', 'the', 'Inc', 'To', '===', 'van', 'met', 'met', 'É', 'é', 'e\u0301',
];

const names = fc.array(fc.constantFrom(...NAME_PIECES), { maxLength: 3000, size: 'max' }).map((all) => all.join(''));

// prettier-ignore
const FIGURE_PIECES = [
  ' ', ' ', ' ', ' ', '\n', ',', '.', '-', '/', '(', ')', ') ', '+', '$', '€', 'é', '\u00a0', ',-', "'", '_', 'x', 'Tel ', 'of ',
  '1', '44', '202', '000', '555', '0147', '020', '1234567', '12,50', 'USD', 'EUR', 'kr', 'Rs', 'zł', 'm', 'million', 'euros',
  'US dollars', 'GB82 WEST 1234 5698 7654 32', 'de89370400440532013000',
];

const figures = fc
  .array(fc.constantFrom(...FIGURE_PIECES), { maxLength: 3000, size: 'max' })
  .map((all) => all.join(''));

async function everythingOf(text: TextSource, read: typeof readAllInBatches) {
  const { content, sinks, fingerprint } = analysis.analyse(text);
  const fields = [await read(content)];
  for (const sink of Object.values(sinks)) fields.push(await read(sink));
  return JSON.stringify([fields, fingerprint()]);
}
const analysis = new ContentAnalysis({
  fields: { ...SINK_FIELDS, figures: { accept: { flags: FLAG_FIGURE }, filter: (caught) => caught } },
});

test('content, sinks and fingerprint are the same in batches as token by token', async () => {
  expect(analysis.analyse('').content.givesBatches).toBe(true);
  const property = fc.asyncProperty(
    fc.oneof(code, code, names, figures, anyText),
    fc.integer({ min: 500, max: 9000 }),
    async (text, size) => {
      const expected = await everythingOf(text, readAll);
      expect(await everythingOf(text, readAllInBatches)).toBe(expected);
      expect(await everythingOf(chunked(text, [size]), readAllInBatches)).toBe(expected);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 200, endOnFailure: true });
});

test.each(['a ', 'aB ', 'a_', '图', 'ﷺ ', ' '])('a text of nothing but "%s" fits its batches', async (piece) => {
  const text = piece.repeat(6000);
  expect(await everythingOf(text, readAllInBatches)).toBe(await everythingOf(text, readAll));
});

test('a stage that changes only `increment` is not passed over', async () => {
  class ShoutingFilter extends FoldFilter {
    override increment() {
      const term = this.getAttribute(TermAttribute);
      if (!super.increment()) return false;
      term.setText(`${term}!`);
      return true;
    }
  }
  const stream = new CompoundFilter(new ShoutingFilter(new WordTokenizer().setText('Hey you')));
  expect(stream.givesBatches).toBe(false);
  expect((await readAllInBatches(stream)).tokens.map(({ term }) => term)).toEqual(['hey!', 'you!']);
});

class MoodAttribute extends Attribute {
  moods: string[] = [];

  clear() {
    this.moods = [];
  }
}

/** Has no `nextBatch`. It notes a mood and a payload on each word with an o. */
class MoodFilter extends TokenFilter {
  readonly #token = new StandardAttributes(this);
  readonly #mood = this.addAttribute(MoodAttribute);

  increment() {
    if (!this.input.increment()) return false;
    const term = this.#token.term.toString();
    if (!term.includes('o')) return true;
    this.#mood.moods.push(term);
    this.#token.payload.payload = Uint8Array.of(term.length);
    return true;
  }
}

/** Has none either, and writes what the other noted into the term. */
class TellingFilter extends TokenFilter {
  increment() {
    if (!this.input.increment()) return false;
    this.getAttribute(TermAttribute).append(this.getAttribute(MoodAttribute).moods.join());
    return true;
  }
}

const withOwnStages = (tokenizer: WordTokenizer) =>
  new FoldFilter(new TellingFilter(new CompoundFilter(new Tee(new MoodFilter(tokenizer)))));

test('a stage without batches is adapted alone, and its neighbours keep theirs', async () => {
  const tokenizer = new WordTokenizer().setText('Two otters swim_by');
  const calls = [tokenizer, CompoundFilter.prototype, Tee.prototype, FoldFilter.prototype].map((stage) =>
    vi.spyOn(stage, 'nextBatch'),
  );
  const { tokens } = await readAllInBatches(withOwnStages(tokenizer));
  expect(tokens.map(({ term }) => term)).toEqual(['twotwo', 'ottersotters', 'swimby', 'swim', 'by']);
  expect(tokens.map(({ payload }) => payload)).toEqual(['3', '6', undefined, undefined, undefined]);
  for (const call of calls) expect(call).toHaveBeenCalled();
  vi.restoreAllMocks();
});

test('custom attributes and payloads pass through batches as they do token by token', () =>
  checkTokenStream((factory) => {
    const tokenizer = new WordTokenizer({ factory });
    const stream = withOwnStages(tokenizer);
    return (text) => (tokenizer.setText(text), stream);
  }));

test('a filter may analyse other text in the middle of a compound', () => {
  const other = createTextAnalyzer();
  class CuriousFilter extends TokenFilter {
    increment() {
      termsOf(other, 'some_other_compound');
      return this.input.increment();
    }
  }
  const stream = new CuriousFilter(new CompoundFilter(new WordTokenizer().setText('max_pool_size')));
  const terms: string[] = [];
  consumeSync(stream, () => terms.push(stream.getAttribute(TermAttribute).toString()));
  expect(terms).toEqual(['maxpoolsize', 'max', 'pool', 'size']);
});

test('bytes that a decoder has noted change nothing, also when their buffer is used again', async () => {
  const text = 'This is the note that we wrote for you, and it is in New York. '.repeat(200);
  const expected = await everythingOf(text, readAll);
  async function* decoded() {
    for (let at = 0; at < text.length; at += 5000) {
      const piece = text.slice(at, at + 5000);
      const bytes = new TextEncoder().encode(piece);
      noteDecoded(piece, bytes);
      bytes.fill(0);
      expect(asciiBytesOf(piece)).toHaveLength(piece.length);
      expect(detectLanguage(piece)).toBe('en');
      yield piece;
    }
  }
  expect(await everythingOf(decoded(), readAllInBatches)).toBe(expected);
  noteDecoded('é', new TextEncoder().encode('é'));
  expect(asciiBytesOf('é')).toBeUndefined();
});

test('a sink that asks for a pause gets no token before it has spilled', async () => {
  const spilled: number[] = [];
  let held = 0;
  const tee = new Tee(new WordTokenizer().setText('a b '.repeat(50)));
  const spill = async () => void spilled.push(held + (held = 0));
  tee.addSink({ begin() {}, finish() {}, abandon() {}, take: () => ++held === 10, spill });
  await tee.drain();
  expect(spilled).toEqual(new Array(10).fill(10));
});
