// What a key encrypts is stored under names that begin with the key's id. So a plain library and an encrypted one can
// lie side by side while one is copied into the other, and either can be cleared away without the key.

/** The notes that hold folders' handles. A browser stores those its own way, so they cannot be encrypted. */
export const HANDLE_NOTES = 'handle/';

export const KEY_ID_BYTES = 8;

export const prefixOf = (keyId: string): string => `${keyId}_`;

/** Of a stored file's id, or a stored note's key. */
export const isEncrypted = (name: string): boolean => /^[\da-f]{16}_/.test(name);
