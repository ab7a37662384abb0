// OpenDocument 1.3, part 2, 3.4: each part is deflated and then encrypted, with a key of its own that the manifest
// describes. From 24.8 on, LibreOffice encrypts the whole package as one such part, with Argon2id and AES-GCM.
import { Inflate, zipSync } from 'fflate';
import { pump } from '../archive/inflate.ts';
import type { Zip, ZipEntry } from '../archive/zip-reader.ts';
import { concat, hasAt } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { type Attributes, onElements } from '../office/xml-handlers.ts';
import { ExtractError } from '../types.ts';
import { localName, parseXml } from '../web/xml-reader.ts';
import { aes, fromBase64, startsWith } from './ciphers.ts';
import type { Lock } from './lock.ts';
import { encodingsOf } from './password-bytes.ts';
import { refuseCostly, unknownCipher } from './problems.ts';

const MANIFEST = 'META-INF/manifest.xml';
/** Each part's key takes long to derive, and no text is read from these. */
const UNREAD = /^(META-INF|Configurations2|Thumbnails|Basic|Fonts)\/|(^|\/)(settings\.xml|manifest\.rdf|layout-cache)$/;
const WHOLE_PACKAGE = 'encrypted-package';
const CHECKED_BYTES = 1024;
const MOST_ARGON2_PASSES = 16;

type Bytes = Uint8Array<ArrayBuffer>;
/** The attributes of a file entry and of all the elements in it, by their local names. */
type Description = Partial<Attributes>;

async function readManifest(zip: Zip, manifest: ZipEntry): Promise<Map<ZipEntry, Description>> {
  const described: Description[] = [];
  const collect = onElements((element, attributes) => {
    if (element === 'file-entry') described.push({});
    for (const [name, value] of Object.entries(attributes)) {
      // The start key's size goes by the same name as that of the key itself.
      if (element !== 'start-key-generation' || localName(name) !== 'key-size')
        Object.assign(described.at(-1) ?? {}, { [localName(name)]: value });
    }
  });
  await parseXml(zip.part(manifest), collect);
  const locked = new Map<ZipEntry, Description>();
  for (const description of described) {
    const entry = description['algorithm-name'] && zip.find(description['full-path'] ?? '');
    if (entry) locked.set(entry, description);
  }
  return locked;
}

const digest = async (name: string | undefined, bytes: Uint8Array): Promise<Bytes> =>
  new Uint8Array(await crypto.subtle.digest(/sha256/i.test(name ?? '') ? 'SHA-256' : 'SHA-1', new Uint8Array(bytes)));

async function keyOf(part: Description, password: Uint8Array): Promise<Bytes> {
  const start = await digest(part['start-key-generation-name'], password);
  const [salt, keyBytes] = [fromBase64(part.salt), Number(part['key-size'] ?? 16)];
  if (![16, 24, 32].includes(keyBytes) || salt.length < 8) throw unknownCipher();
  if (/argon2id$/.test(part['key-derivation-name'] ?? '')) {
    const [iterations, memorySize, parallelism] = ['iterations', 'memory', 'lanes'].map((name) =>
      Number(part[`argon2-${name}`]),
    );
    refuseCostly(iterations, MOST_ARGON2_PASSES, 'passes');
    refuseCostly(memorySize / 1024, LIMITS.bufferedBytes >> 20, 'MiB of memory');
    const isSound = [iterations, memorySize, parallelism].every((one) => Number.isInteger(one) && one > 0);
    if (!isSound || memorySize < 8 * parallelism) throw unknownCipher();
    const { argon2id } = await import('hash-wasm');
    const costs = { iterations, memorySize, parallelism };
    return new Uint8Array(
      await argon2id({ password: start, salt, ...costs, hashLength: keyBytes, outputType: 'binary' }),
    );
  }
  const iterations = Number(part['iteration-count']);
  if (!(iterations >= 1)) throw unknownCipher();
  refuseCostly(iterations, LIMITS.passwordRounds, 'rounds');
  const base = await crypto.subtle.importKey('raw', start, 'PBKDF2', false, ['deriveBits']);
  const method = { name: 'PBKDF2', hash: 'SHA-1', salt, iterations };
  return new Uint8Array(await crypto.subtle.deriveBits(method, base, keyBytes * 8));
}

/** Nothing if the cipher itself can tell that the key is wrong. */
async function decrypt(part: Description, key: Bytes, bytes: Uint8Array): Promise<Uint8Array | undefined> {
  const [cipher = '', iv] = [part['algorithm-name'], fromBase64(part['initialisation-vector'])];
  if (/blowfish/i.test(cipher) && iv.length === 8) {
    const { Blowfish } = await import('egoroof-blowfish');
    // In CFB, a block is XORed with the encryption of the block before it.
    const mask = new Blowfish(key, Blowfish.MODE.ECB, Blowfish.PADDING.NULL).encode(concat([iv, bytes]));
    return bytes.map((byte, at) => byte ^ mask[at]);
  }
  if (/aes\d+-cbc$/.test(cipher) && iv.length === 16) {
    const padded = await (await aes(key))(bytes, iv);
    return padded.subarray(0, Math.max(0, padded.length - (padded.at(-1) ?? 0)));
  }
  if (!/aes\d+-gcm$/.test(cipher) || iv.length !== 12) throw unknownCipher();
  const gcm = await crypto.subtle.importKey('raw', key, 'AES-GCM', false, ['decrypt']);
  const sealed = new Uint8Array(bytes.subarray(startsWith(bytes, iv) ? iv.length : 0));
  return crypto.subtle.decrypt({ name: 'AES-GCM', iv }, gcm, sealed).then(
    (clear) => new Uint8Array(clear),
    () => undefined,
  );
}

/** As much as comes before a fault. */
async function inflated(packed: Uint8Array, room: number): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  try {
    for await (const piece of pump([packed], (emit) => new Inflate(emit))) {
      pieces.push(piece);
      if ((room -= piece.length) < 0) break;
    }
  } catch {
    // The part's reader finds it cut short.
  }
  if (room >= 0) return concat(pieces);
  throw new ExtractError('too-large', `Unlocked, it is larger than the limit of ${LIMITS.bufferedBytes >> 20} MiB.`);
}

/** The part's bytes, if the password is right. */
async function openPart(part: Description, bytes: Uint8Array, password: Uint8Array): Promise<Uint8Array | undefined> {
  const packed = await decrypt(part, await keyOf(part, password), bytes);
  if (!packed || hasAt(packed, 0, 'PK\x03\x04')) return packed;
  const clear = await inflated(packed, LIMITS.bufferedBytes);
  // OpenOffice's SHA-1 is wrong for some lengths, and GCM needs no checksum.
  if (clear.length > 0 && clear.length === Number(part.size)) return clear;
  const checksum = await digest(part['checksum-type'], packed.subarray(0, CHECKED_BYTES));
  return startsWith(fromBase64(part.checksum), checksum) ? clear : undefined;
}

/** `parts` has those that are open already. */
async function clearPackage(
  zip: Zip,
  locked: Map<ZipEntry, Description>,
  password: Uint8Array,
  parts: Map<string, Uint8Array>,
  progress: () => void,
): Promise<Uint8Array> {
  let room = LIMITS.bufferedBytes;
  for (const entry of zip.entries.filter(({ name }) => !UNREAD.test(name) && !parts.has(name))) {
    progress();
    const [part, bytes] = [locked.get(entry), await zip.bytes(entry)];
    const packed = part && (await decrypt(part, await keyOf(part, password), bytes));
    const clear = packed ? await inflated(packed, room) : bytes;
    room -= clear.length;
    parts.set(entry.name, clear);
  }
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

/** None if it is not locked. */
export async function openDocumentLock(zip: Zip, progress: () => void): Promise<Lock | undefined> {
  const manifest = zip.find(MANIFEST);
  const locked = manifest && (await readManifest(zip, manifest));
  if (!locked?.size) return undefined;
  const [tried, part] = [...locked].find(([{ name }]) => name === 'content.xml') ?? [...locked][0];
  const bytes = await zip.bytes(tried);
  return async (password) => {
    // Only OpenOffice 1 and 2, which name no start key, took a code page for it.
    for (const encoding of encodingsOf(password).slice(0, part['start-key-generation-name'] ? 1 : 2)) {
      const clear = await openPart(part, bytes, encoding).catch((error: unknown) => {
        throw error instanceof DOMException ? unknownCipher() : error;
      });
      if (!clear) continue;
      return tried.name === WHOLE_PACKAGE
        ? clear
        : clearPackage(zip, locked, encoding, new Map([[tried.name, clear]]), progress);
    }
    return undefined;
  };
}
