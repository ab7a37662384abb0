import { deriveKey, deriveSecret } from './cipher.ts';
import { KEY_ID_BYTES } from './namespace.ts';

/** All that reading and writing an encrypted store takes. It can be posted to a worker. */
export interface Keys {
  id: string;
  /** For blocks, notes and the manifest. */
  data: CryptoKey;
  /** For the keys of notes, and for the nonces that those are encrypted with. */
  names: CryptoKey;
  nameNonces: CryptoKey;
}

export const SECRET_BYTES = 32;

export async function keysOf(secret: Uint8Array): Promise<Keys> {
  const [id, data, names, nameNonces] = await Promise.all([
    deriveSecret(secret, 'id'),
    deriveKey(secret, 'data', 'cipher'),
    deriveKey(secret, 'names', 'cipher'),
    deriveKey(secret, 'name nonces', 'mac'),
  ]);
  const hex = Array.from(id.subarray(0, KEY_ID_BYTES), (byte) => byte.toString(16).padStart(2, '0')).join('');
  return { id: hex, data, names, nameNonces };
}
