// Encoding a string costs a browser several times what decoding it did. So a decoder leaves a copy of its bytes here,
// and the tokenizer and the stored text, which come next, need not encode them again.

const MOST_BYTES = 1 << 20;

let lastText = '';
let lastBytes = new Uint8Array(0);

/** `text` is what these bytes of UTF-8 decode to. It is noted only if it is ASCII. */
export function noteDecoded(text: string, bytes: Uint8Array): void {
  if (text.length !== bytes.length || bytes.length === 0 || bytes.length > MOST_BYTES) return;
  if (lastBytes.length < bytes.length) lastBytes = new Uint8Array(Math.min(MOST_BYTES, 4 * bytes.length));
  lastBytes.set(bytes);
  lastText = text;
}

/** Its bytes, if it is the text last noted. They are valid until the next is. */
export function asciiBytesOf(text: string): Uint8Array | undefined {
  return text === lastText ? lastBytes.subarray(0, text.length) : undefined;
}
