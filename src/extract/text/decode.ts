import { noteDecoded } from '../../analysis/core/ascii-bytes.ts';
import { concat, NO_BYTES, slices, westernText, type Chunks } from '../bytes.ts';
import { HEAD_BYTES, type Source } from '../types.ts';
import { decoderFor, type Decoder } from './code-pages.ts';
import { Controls, hasControlBytes } from './controls.ts';
import { countHighBytes, decodeMixed, hasLatinSequences } from './mixed-utf8.ts';
import { nonAsciiEncoding } from './sniff.ts';

const PIECE_BYTES = 1 << 20;
/** With this many bytes above ASCII seen, the guess at a legacy encoding is final. */
const ENOUGH_EVIDENCE = 2000;
const EVIDENCE_BYTES = 32_768;
const STREAM = { stream: true };

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/**
 * Turns bytes into text in one pass. Text counts as UTF-8 until a byte says otherwise, whatever was declared: what came
 * before that byte was most likely ASCII, so nothing has to be read again.
 */
export class Decoding {
  /** Set when the encoding is beyond doubt. */
  #certain: Decoder | undefined;
  #declared: Decoder | undefined;
  #legacy: Decoder | undefined;
  #held = NO_BYTES;
  #utf8Bytes = 0;
  #evidence = NO_BYTES;
  #strayBytes = 0;
  #strayBytesAtGuess = 0;
  readonly #controls = new Controls();

  constructor(head: Uint8Array, declared?: string) {
    const sniffed = nonAsciiEncoding(head);
    const decoder = declared ? decoderFor(declared) : undefined;
    if (sniffed) this.#certain = decoderFor(sniffed);
    else if (decoder?.encoding === 'utf-7') this.#certain = decoder;
    else if (decoder && !/^utf|2022|ascii|user-defined/i.test(`${decoder.encoding} ${declared}`))
      this.#declared = decoder;
  }

  get encoding(): string {
    return (this.#certain ?? this.#legacy)?.encoding ?? 'utf-8';
  }

  /** With LF for every line end, and without control codes. A promise only when the detector is needed. */
  decode(chunk: Uint8Array, last: boolean): string | Promise<string> {
    if (this.#certain) return this.#controls.remove(this.#certain.decode(chunk, { stream: !last }), last);
    const clean = !hasControlBytes(chunk);
    const text = this.#decodeNarrow(chunk, last, clean);
    if (typeof text === 'string') return this.#controls.remove(text, last, clean);
    return text.then((decoded) => this.#controls.remove(decoded, last));
  }

  #decodeNarrow(chunk: Uint8Array, last: boolean, clean: boolean): string | Promise<string> {
    let bytes = this.#held.length ? concat([this.#held, chunk]) : chunk;
    const end = last ? bytes.length : wholeCharactersEnd(bytes);
    this.#held = end < bytes.length ? bytes.slice(end) : NO_BYTES;
    if (end < bytes.length) bytes = bytes.subarray(0, end);
    if (this.#legacy) return this.#decodeLegacy(bytes);
    let text: string;
    try {
      text = strictUtf8.decode(bytes);
    } catch {
      return this.#decodeLegacy(bytes);
    }
    noteDecoded(text, bytes);
    this.#utf8Bytes += bytes.length - text.length;
    if (clean || this.#utf8Bytes > 0 || !/\x1b\$[@B]/.test(text)) return text;
    this.#certain = decoderFor('iso-2022-jp')!;
    return this.#certain.decode(bytes, STREAM);
  }

  async #decodeLegacy(bytes: Uint8Array): Promise<string> {
    if (!this.#legacy || (!this.#declared && this.#strayBytesAtGuess < ENOUGH_EVIDENCE)) {
      const { valid, stray, inRuns } = countHighBytes(bytes);
      // In East Asian legacy text, up to half of the high bytes form UTF-8 by chance.
      const mostlyUtf8 = valid >= 2 * stray || (stray < 16 && this.#utf8Bytes >= stray);
      if (mostlyUtf8 && !this.#legacy) return decodeMixed(bytes, 'utf-8');
      // Programs declare Latin-1 by default, whatever they write. In Western text, few high bytes stand in a row.
      if (!this.#legacy && this.#declared?.encoding === 'windows-1252' && inRuns > stray / 2)
        this.#declared = undefined;
      if (!this.#legacy && inRuns < stray / 4 && hasLatinSequences(bytes, stray)) this.#declared ??= decoderFor(1252);
      this.#legacy = this.#declared ?? (await this.#guess(bytes, valid + stray));
    }
    const decoder = this.#legacy;
    return decoder.encoding === 'windows-1252' ? decodeMixed(bytes, 'windows-1252') : decoder.decode(bytes, STREAM);
  }

  /** Guesses again each time that the evidence has doubled. */
  async #guess(bytes: Uint8Array, highBytes: number): Promise<Decoder> {
    this.#strayBytes += highBytes;
    if (highBytes > 0 && this.#evidence.length < EVIDENCE_BYTES) {
      this.#evidence = concat([this.#evidence, ...aroundHighBytes(bytes)]);
    }
    if (this.#legacy && this.#strayBytes < 2 * this.#strayBytesAtGuess) return this.#legacy;
    this.#strayBytesAtGuess = this.#strayBytes;
    const { guessDecoder } = await import('./legacy-encoding.ts');
    const guess = await guessDecoder(this.#evidence, 'text');
    return guess.encoding === this.#legacy?.encoding ? this.#legacy : guess;
  }
}

/** Before the last word if that ends above ASCII, since it may end in half a character of any encoding. */
function wholeCharactersEnd(bytes: Uint8Array): number {
  const floor = Math.max(0, bytes.length - 256);
  let end = bytes.length;
  while (end > floor && bytes[end - 1] > 127) end--;
  if (end > floor || floor === 0) return end;
  end = bytes.length - 1;
  while (end > bytes.length - 4 && (bytes[end] & 0xc0) === 0x80) end--;
  return end;
}

/** The passages that tell encodings apart, without the markup and figures between them. */
function* aroundHighBytes(bytes: Uint8Array): Generator<Uint8Array> {
  const context = 48;
  let taken = 0;
  let previousEnd = 0;
  for (const { index, 0: run } of westernText(bytes).matchAll(/[^\0-\x7f]+/g)) {
    const start = Math.max(previousEnd, index - context);
    previousEnd = index + run.length;
    const limit = Math.min(bytes.length, previousEnd + context);
    while (previousEnd < limit && bytes[previousEnd] < 128) previousEnd++;
    yield bytes.subarray(start, Math.min(previousEnd, start + EVIDENCE_BYTES));
    if ((taken += previousEnd - start) >= EVIDENCE_BYTES) return;
  }
}

export async function* decodeChunks(chunks: Chunks, decoding: Decoding): AsyncGenerator<string> {
  for await (const chunk of chunks) {
    for (const piece of slices(chunk, PIECE_BYTES)) {
      const text = await decoding.decode(piece, false);
      if (text) yield text;
    }
  }
  const text = await decoding.decode(NO_BYTES, true);
  if (text) yield text;
}

/** The text of a file, in pieces. `declared` is the label of an encoding, which the bytes may overrule. */
export const decodeSource = (source: Source, declared?: string): AsyncGenerator<string> =>
  decodeChunks(source.chunks(), new Decoding(source.head, declared));

export async function decodeBytes(bytes: Uint8Array, declared?: string): Promise<string> {
  return new Decoding(bytes.subarray(0, HEAD_BYTES), declared).decode(bytes, true);
}
