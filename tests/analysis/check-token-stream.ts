// The harness that every tokenizer and filter must pass.
import fc from 'fast-check';
import { expect } from 'vitest';
import {
  Attribute,
  AttributeSource,
  consume,
  consumeBatches,
  defaultAttributeFactory,
  FLAG_RESTART,
  FLAG_SPAN,
  StandardAttributes,
  tokenAttributeFactory,
  type AttributeFactory,
  type TextSource,
  type TokenStream,
} from '../../src/analysis/index.ts';

export const SEED = 20240229;

// prettier-ignore
const PIECES = [
  ' ', ' ', ' ', '\n', '\r\n', '\t', '-', '-\n', '-\r\n  ', '_', '__', "'", '’', '.', ', ', '+', '#', '@', '/', ':', '(', ')',
  'a', 'I', 's', 'the', 'of', 'word', 'Word', 'New York', 'WORD', 'parseXMLFile', 'C++', 'c#', '0', '42', '2024', 'v1.2', '0xFF',
  'é', 'e\u0301', 'É', 'ß', 'İ', 'ǅ', 'ﬁ', 'Ａ', '２', '²', '½', '™', 'λόγος', 'Йод', 'كِتَاب', 'שָׁלוֹם', 'क़िताब', 'கொ', 'ệ',
  '\u00ad', '\u00ad\n', '\u200b', '\u200c', '\u200d', '\ufeff', '\u0301', '\u0323',
  '图', '書館', 'ガ', 'ｶﾞ', 'ー', '한', '\u1112\u1161\u11ab', 'ㄱ', 'น้ำ', 'เสื้อ', 'ខ្មែរ', '𠮷', '𝐀', '𐐀', '🎉', '\ud83d', '\udc00',
  '1', ',', ',000', ' 250', '.500', '4,812.60', '\u00a0100', '[', 'RE4471', '06T10', 'ü', 'Å', 'u\u0308', '👍🏽', '🇩🇪', '$', ' €', '555-0147',
  'https://', 'www.', 'example.org', 'http://a.example/b?c=d', 'ada@example.org',
];

const piece = fc.constantFrom(...PIECES);
export const shortText = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));

/** Often longer than a tokenizer's lookahead, so that its window slides, and with words past every limit. */
export const anyText = fc
  .array(
    fc.oneof(
      { weight: 8, arbitrary: shortText },
      { weight: 1, arbitrary: fc.fullUnicodeString() },
      {
        weight: 2,
        arbitrary: fc
          .tuple(fc.array(piece, { maxLength: 3 }), fc.nat(400))
          .map(([some, times]) => some.join('').repeat(times)),
      },
    ),
    { maxLength: 40, size: 'max' },
  )
  .map((parts) => parts.join('').slice(0, 5000));

const chunkSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 3000 })), {
  minLength: 1,
  maxLength: 5,
});

export async function* chunked(text: string, sizes: number[]): AsyncGenerator<string> {
  yield '';
  for (let at = 0, n = 0; at < text.length; n++) yield text.slice(at, (at += sizes[n % sizes.length]));
}

async function* failing(text: string): AsyncGenerator<string> {
  yield text;
  throw new Error('unplugged');
}

/** No stage knows it, so none may carry it from one token to the next. */
class StainAttribute extends Attribute {
  stained = false;

  clear(): void {
    this.stained = false;
  }
}

export interface Read {
  term: string;
  start: number;
  end: number;
  position: number;
  positionLength: number;
  type: string;
  flags: number;
  payload: string | undefined;
}

const readOf = ({ term, offset, extent, type, flags, payload }: StandardAttributes, position: number): Read => ({
  term: term.toString(),
  start: offset.start,
  end: offset.end,
  position,
  positionLength: extent.positionLength,
  type: type.type,
  flags: flags.flags,
  payload: payload.payload?.join(),
});

/** With `spoil`, it overwrites every attribute after each token, as a later filter may. */
export async function readAll(stream: TokenStream, spoil = false) {
  const tokens: Read[] = [];
  const stain = spoil ? stream.addAttribute(StainAttribute) : undefined;
  const token = new StandardAttributes(stream);
  const { term, offset, position, extent, type, flags, payload } = token;
  let at = 0;
  await consume(stream, () => {
    tokens.push(readOf(token, (at += position.increment)));
    if (!stain) return;
    if (stain.stained) throw new Error('A custom attribute kept the value of the token before.');
    stain.stained = true;
    term.buffer.fill(0x21);
    term.length = 1;
    offset.start = offset.end = position.increment = extent.positionLength = flags.flags = 77;
    type.type = 'spoilt';
    payload.payload = Uint8Array.of(77);
  });
  return { tokens, finalOffset: offset.end, finalPosition: at + position.increment };
}

/** The same as `readAll`, but as the index reads a stream. */
export async function readAllInBatches(stream: TokenStream) {
  const tokens: Read[] = [];
  const token = new StandardAttributes(new AttributeSource());
  let at = 0;
  await consumeBatches(stream, (batch, payload) => {
    for (let index = 0; index < batch.count; index++) {
      batch.get(index, token);
      token.payload.payload = index === batch.count - 1 ? payload : undefined;
      tokens.push(readOf(token, (at += token.position.increment)));
    }
  });
  const { offset, position } = new StandardAttributes(stream);
  return { tokens, finalOffset: offset.end, finalPosition: at + position.increment };
}

function checkShape(
  text: string,
  { tokens, finalOffset, finalPosition }: Awaited<ReturnType<typeof readAll>>,
  overlaps: boolean,
) {
  expect(finalOffset).toBe(text.length);
  expect(finalPosition).toBeGreaterThanOrEqual(tokens.at(-1)?.position ?? 0);
  const faulty = tokens.find((token, n) => {
    const before = tokens[n - 1] ?? { start: 0, position: 1 };
    const inRange = token.start >= 0 && token.start < token.end && token.end <= text.length;
    const inOrder = (overlaps || token.start >= before.start) && token.position >= before.position;
    return !inRange || !inOrder || token.term === '' || token.positionLength < 1;
  });
  expect(faulty).toBeUndefined();
}

/** What a restart must reproduce: the words, placed relative to the first. */
function wordsFrom(tokens: Read[], shift: number): string[] {
  const words = tokens.filter(({ flags }) => !(flags & FLAG_SPAN));
  return words.map((word) =>
    [word.term, word.start + shift, word.end + shift, word.position - words[0].position, word.positionLength].join(),
  );
}

/** Builds a chain, and returns the way to give it a text. */
export type Subject = (factory: AttributeFactory) => (text: TextSource) => TokenStream | Promise<TokenStream>;

export async function checkTokenStream(subject: Subject, { runs = 25, overlaps = false } = {}): Promise<void> {
  const reused = subject(defaultAttributeFactory);
  const property = fc.asyncProperty(anyText, shortText, chunkSizes, fc.nat(), async (text, other, sizes, pick) => {
    const expected = await readAll(await subject(defaultAttributeFactory)(text));
    const expectSame = async (stream: TokenStream, spoil = false) =>
      expect(JSON.stringify(await readAll(stream, spoil))).toBe(JSON.stringify(expected));
    checkShape(text, expected, overlaps);

    await expectSame(await reused(chunked(text, sizes)));
    await expectSame(await subject(tokenAttributeFactory)(text), true);
    for (const source of [text, chunked(text, sizes)]) {
      expect(JSON.stringify(await readAllInBatches(await reused(source)))).toBe(JSON.stringify(expected));
    }

    // Given up half way, then failed half way: neither may leave a trace.
    const abandoned = await reused(other + text);
    abandoned.reset();
    for (let n = pick % 20; n > 0; n--) abandoned.increment();
    abandoned.close();
    await expect(async () => readAll(await reused(failing(other + text)))).rejects.toThrow('unplugged');
    await expectSame(await reused(text));

    const restarts = expected.tokens.filter(({ flags }) => flags & FLAG_RESTART);
    for (const restart of restarts.length ? [restarts[pick % restarts.length], restarts.at(-1)!] : []) {
      const again = await readAll(await reused(text.slice(restart.start)));
      const rest = expected.tokens.slice(expected.tokens.indexOf(restart));
      expect(wordsFrom(again.tokens, restart.start).join('\n')).toBe(wordsFrom(rest, 0).join('\n'));
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: runs, endOnFailure: true });
  await checkLifeCycle(await reused('one twoThree, New York at https://example.org or ada@example.org'));
}

async function checkLifeCycle(stream: TokenStream): Promise<void> {
  expect(() => stream.increment()).toThrow('before reset()');
  expect(() => stream.end()).toThrow('before reset()');
  await expect(async () => stream.refill()).rejects.toThrow('before reset()');
  stream.reset();
  expect(() => stream.reset()).toThrow('call close() first');
  expect(() => stream.end()).toThrow('tokens left');
  while (stream.increment() || !stream.exhausted) await stream.refill();
  stream.end();
  expect(() => stream.increment()).toThrow('after end()');
  stream.close();
  stream.close();
  expect(() => stream.increment()).toThrow('before reset()');
}
