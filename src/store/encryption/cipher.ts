// AES-256-GCM and HKDF-SHA-256, from Web Crypto.

export const NONCE_BYTES = 12;
export const TAG_BYTES = 16;

const encoder = new TextEncoder();

export const randomBytes = (length: number): Uint8Array => crypto.getRandomValues(new Uint8Array(length));

export const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (n) => String.fromCharCode(n)).join(''));
export const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (char) => char.charCodeAt(0));

/** None of our bytes lie in shared memory, which is all that Web Crypto's types ask. */
const unshared = (bytes: Uint8Array): BufferSource => bytes as Uint8Array<ArrayBuffer>;

const USES = {
  cipher: [{ name: 'AES-GCM', length: 256 }, ['encrypt', 'decrypt']],
  mac: [{ name: 'HMAC', hash: 'SHA-256', length: 256 }, ['sign']],
} as const;

const hkdf = (purpose: string): HkdfParams => ({
  name: 'HKDF',
  hash: 'SHA-256',
  salt: new Uint8Array(0),
  info: encoder.encode(`onceover ${purpose}`),
});

const asRoot = (secret: Uint8Array): Promise<CryptoKey> =>
  crypto.subtle.importKey('raw', unshared(secret), 'HKDF', false, ['deriveKey', 'deriveBits']);

/** A key for one purpose. It can be posted to a worker, but not exported. */
export async function deriveKey(secret: Uint8Array, purpose: string, use: keyof typeof USES): Promise<CryptoKey> {
  const [algorithm, usages] = USES[use];
  return crypto.subtle.deriveKey(hkdf(purpose), await asRoot(secret), algorithm, false, usages);
}

export const deriveSecret = async (secret: Uint8Array, purpose: string): Promise<Uint8Array> =>
  new Uint8Array(await crypto.subtle.deriveBits(hkdf(purpose), await asRoot(secret), 256));

export const macOf = async (key: CryptoKey, text: string): Promise<Uint8Array> =>
  new Uint8Array(await crypto.subtle.sign('HMAC', key, encoder.encode(text)));

const gcm = (nonce: Uint8Array, place: string): AesGcmParams => ({
  name: 'AES-GCM',
  iv: unshared(nonce),
  additionalData: encoder.encode(place),
});

/** box: | nonce | ciphertext | tag |. It opens only for the same `place`. `data` is copied before this returns. */
export async function encrypt(
  key: CryptoKey,
  place: string,
  data: Uint8Array,
  nonce = randomBytes(NONCE_BYTES),
): Promise<Uint8Array> {
  const sealed = new Uint8Array(await crypto.subtle.encrypt(gcm(nonce, place), key, unshared(data)));
  const box = new Uint8Array(NONCE_BYTES + sealed.length);
  box.set(nonce);
  box.set(sealed, NONCE_BYTES);
  return box;
}

/** Undefined if the box was altered, or made with another key or for another place. */
export async function decrypt(key: CryptoKey, place: string, box: unknown): Promise<Uint8Array | undefined> {
  if (!(box instanceof Uint8Array) || box.length < NONCE_BYTES + TAG_BYTES) return undefined;
  const parameters = gcm(box.subarray(0, NONCE_BYTES), place);
  try {
    return new Uint8Array(await crypto.subtle.decrypt(parameters, key, unshared(box.subarray(NONCE_BYTES))));
  } catch (error) {
    if ((error as Error).name === 'OperationError') return undefined;
    throw error;
  }
}
