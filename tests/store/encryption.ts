import { packManifest } from '../../src/index/codec/manifest.ts';
import { loadCodecs } from '../../src/store/codecs.ts';
import { randomBytes } from '../../src/store/encryption/cipher.ts';
import { EncryptedStore } from '../../src/store/encryption/encrypted-store.ts';
import { keysOf, SECRET_BYTES } from '../../src/store/encryption/keys.ts';
import type { LibraryStore } from '../../src/store/index.ts';

export const newKeys = () => keysOf(randomBytes(SECRET_BYTES));

/** An empty library, with no passphrase that opens it. */
export async function encrypted(stored: LibraryStore, keys): Promise<EncryptedStore> {
  await loadCodecs();
  const store = new EncryptedStore(stored, keys);
  await store.takeOver(packManifest({ generation: 0, id: '', segments: [] }), undefined, undefined);
  return store;
}
