import { createSHA256 } from 'hash-wasm';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Text is hashed as UTF-8. */
export async function sha256Of(data: string | Uint8Array<ArrayBuffer> | Chunks): Promise<string> {
  if (typeof data === 'string') return sha256Of(new TextEncoder().encode(data));
  if (data instanceof Uint8Array) {
    const digest = await crypto.subtle.digest('SHA-256', data);
    return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
  }
  // The browser's own cannot take its input in pieces.
  const hasher = await createSHA256();
  for await (const chunk of data) hasher.update(chunk);
  return hasher.digest('hex');
}
