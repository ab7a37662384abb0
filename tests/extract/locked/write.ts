// Locks that no program at hand writes, from their specifications, with none of the readers' code.
import { createCipheriv, createHash, createHmac, pbkdf2Sync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { crc32, deflateRawSync } from 'node:zlib';
import { argon2id } from 'hash-wasm';
import { biff } from '../office/write-legacy.ts';
import { art, bytes, compound, type Content, streamsOf, u16, u32, wide, zeros, zip } from '../office/write.ts';

/** The password of most fixtures. make.sh has the others. */
export const KEY = 'grüne Tür';

export const OTTER = 'An otter in the harbour.';

export const lockedFixture = (name: string): Buffer => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

const SALT = Buffer.from('sixteen of salt.');
const sha1 = (...pieces: Content[]): Buffer =>
  createHash('sha1')
    .update(bytes(...pieces))
    .digest();

/** [MS-OFFCRYPTO] 2.3.4.10 to 2.3.4.15, as Office 2013 and later encrypt. */
export function agile(clear: Buffer, password: string, claimedSpins = 10): Buffer {
  const hash = (...pieces: Content[]): Buffer =>
    createHash('sha512')
      .update(bytes(...pieces))
      .digest();
  const encrypt = (key: Buffer, iv: Buffer, data: Buffer): Buffer =>
    createCipheriv('aes-256-cbc', key.subarray(0, 32), iv.subarray(0, 16)).update(
      bytes(data, zeros(-data.length & 15)),
    );
  const [salt, verifier, key] = [Buffer.alloc(16, 1), Buffer.alloc(16, 2), Buffer.alloc(32, 3)];
  let secret = hash(salt, wide(password));
  for (let n = 0; n < 10; n++) secret = hash(u32(n), secret);
  const seal = (block: string, value: Buffer): string =>
    encrypt(hash(secret, Buffer.from(block, 'hex')), salt, value).toString('base64');
  const cipher = `keyBits="256" hashAlgorithm="SHA512" saltValue="${salt.toString('base64')}"`;
  const description = `<encryption><keyData ${cipher}/><p:encryptedKey spinCount="${claimedSpins}" ${cipher}
    encryptedVerifierHashInput="${seal('fea7d2763b4b9e79', verifier)}" encryptedKeyValue="${seal('146e0be7abacd0d6', key)}"
    encryptedVerifierHashValue="${seal('d7aa0f6d3061344e', hash(verifier))}"/></encryption>`;
  const segments = Array.from({ length: Math.ceil(clear.length / 4096) }, (_, n) =>
    encrypt(key, hash(salt, u32(n)), clear.subarray(n * 4096, (n + 1) * 4096)),
  );
  return compound({
    EncryptionInfo: bytes(u16(4, 4), u32(64), description),
    EncryptedPackage: bytes(u32(clear.length, 0), ...segments),
  });
}

function rc4(key: Buffer, data: Buffer): Buffer {
  const box = [...Array(256).keys()];
  const swap = (a: number, b: number) => ([box[a], box[b]] = [box[b], box[a]]);
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j = (j + box[i] + key[i % key.length]) % 256));
  let [i, j] = [0, 0];
  const next = () => (swap((i = (i + 1) % 256), (j = (j + box[i]) % 256)), box[(box[i] + box[j]) % 256]);
  return Buffer.from(data.map((byte) => byte ^ next()));
}

/** [MS-OFFCRYPTO] 2.3.5. */
function cryptoApi(password: string, bits: 40 | 128) {
  const keyOf = (block: number): Buffer =>
    bytes(sha1(sha1(SALT, wide(password)), u32(block)).subarray(0, bits / 8), zeros(16 - bits / 8));
  const verifier = Buffer.alloc(16, 7);
  const sealed = rc4(keyOf(0), bytes(verifier, sha1(verifier)));
  const description = bytes(
    u32(4, 0, 0x6801, 0x8004, bits, 1, 0, 0),
    wide('Microsoft Enhanced Cryptographic Provider v1.0\0'),
  );
  const check = bytes(u32(16), SALT, sealed.subarray(0, 16), u32(20), sealed.subarray(16));
  const inBlocks = (stream: Buffer, size: number): Buffer =>
    bytes(
      ...Array.from({ length: Math.ceil(stream.length / size) }, (_, n) =>
        rc4(keyOf(n), stream.subarray(n * size, (n + 1) * size)),
      ),
    );
  return { header: bytes(u16(4, 2), u32(4, description.length), description, check), keyOf, inBlocks };
}

/** The key and verifier of this password are as the tables of [MS-OFFCRYPTO] 2.3.7 give them. */
export const XOR = { password: 'Test1234', key: 0xf7ff, verifier: 0xec87 };
const turned = (byte: number, left: number): number => ((byte << left) | (byte >> (8 - left))) & 255;
const xorMask = (left: number): Uint8Array =>
  bytes(XOR.password, [0xbb, 0xff, 0xff, 0xba, 0xff, 0xff, 0xb9, 0x80]).map((byte, n) =>
    turned(byte ^ u16(XOR.key)[n % 2], left),
  );

/** With XOR, if no password is given. */
export function lockedWord(file: Buffer, password?: string): Buffer {
  const streams = streamsOf(file);
  const main = streams.WordDocument;
  const isOld = !streams['1Table'];
  const api = password === undefined ? undefined : cryptoApi(password, 128);
  const mask = xorMask(7);
  const encrypt = (stream: Buffer): Buffer =>
    api?.inBlocks(stream, 512) ??
    Buffer.from(stream.map((byte, at) => (byte && byte !== mask[at % 16] ? byte ^ mask[at % 16] : byte)));
  main.writeUInt16LE(main.readUInt16LE(10) | (api || isOld ? 0x100 : 0x8100), 10);
  main.set(api ? u32(api.header.length) : u16(XOR.verifier, XOR.key), 14);
  if (api) {
    // The header goes before the tables, so each of them moves.
    for (let at = 0x9a; at < 0x9a + 8 * main.readUInt16LE(0x98); at += 8)
      if (main.readUInt32LE(at + 4)) main.writeUInt32LE(main.readUInt32LE(at) + api.header.length, at);
    streams['1Table'] = bytes(api.header, streams['1Table']);
  }
  for (const name of ['WordDocument', '1Table', 'Data']) streams[name] &&= encrypt(streams[name]);
  streams.WordDocument.set(main.subarray(0, isOld ? 52 : 68));
  streams['1Table']?.set(api?.header ?? []);
  return compound(Object.fromEntries(Object.entries(streams).filter(([, stream]) => stream)));
}

/** `write` is given the record of the password, to put after the first. With XOR, if no password is given. */
export function lockedWorkbook(write: (filePass: Buffer) => Buffer, password?: string, { old = false } = {}): Buffer {
  const api = password === undefined ? undefined : cryptoApi(password, 40);
  const stream = write(biff(0x2f, api ? bytes(u16(1), api.header) : u16(...(old ? [] : [0]), XOR.key, XOR.verifier)));
  const [whole, mask] = [api?.inBlocks(stream, 1024), xorMask(2)];
  for (let at = 0; at < stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    const [type, length] = [stream.readUInt16LE(at), stream.readUInt16LE(at + 2)];
    if (type === 0x809 || type === 0x2f) continue;
    for (let n = at + (type === 0x85 ? 8 : 4); n < at + 4 + length; n++)
      stream[n] = whole?.[n] ?? turned(stream[n] ^ mask[(n + length) % 16], 5);
  }
  return compound({ [old ? 'Book' : 'Workbook']: stream });
}

/** [MS-PPT] 2.3.7, for a file that was saved once. A picture is a PNG's record. */
export function lockedSlides(file: Buffer, password: string): Buffer {
  const streams = streamsOf(file);
  const { header, keyOf } = cryptoApi(password, 128);
  const [stream, user] = [streams['PowerPoint Document'], streams['Current User']];
  const recordAt = (at: number, of = stream): Buffer => of.subarray(at, at + 8 + of.readUInt32LE(at + 4));
  const edit = Buffer.from(recordAt(user.readUInt32LE(16)).subarray(8, 36));
  const directoryAt = edit.readUInt32LE(12);
  const directory = recordAt(directoryAt).subarray(8);
  let lastId = 0;
  for (let at = 0; at < directory.length;) {
    const run = directory.readUInt32LE(at);
    for (let n = 0; (at += 4) && n < run >>> 20; n++) {
      const object = recordAt(directory.readUInt32LE(at));
      object.set(rc4(keyOf((run & 0xfffff) + n), object));
      lastId = Math.max(lastId, (run & 0xfffff) + n);
    }
  }
  const objects = bytes(stream.subarray(0, directoryAt), art(0x2f14, 0, header).fill(15, 0, 1));
  const newDirectory = art(0x1772, 0, directory, u32((lastId + 1) | (1 << 20), directoryAt));
  edit.writeUInt32LE(objects.length, 12);
  edit.writeUInt32LE(lastId + 2, 20);
  user.set(u32(0xf3d1c4df, objects.length + newDirectory.length), 12);
  streams['PowerPoint Document'] = bytes(objects, newDirectory, art(0xff5, 0, edit, u32(lastId + 1)));
  for (let at = 0, picture: Buffer; at < streams.Pictures?.length; at += picture.length) {
    picture = recordAt(at, streams.Pictures);
    const cuts = [0, 8, 24, picture[2] < 0x1d ? 58 : 25, picture.length];
    for (let n = 1; n < cuts.length; n++)
      picture.set(rc4(keyOf(0), picture.subarray(cuts[n - 1], cuts[n])), cuts[n - 1]);
  }
  return compound(streams);
}

/** As LibreOffice 24.8 and later lock an OpenDocument text. */
export async function wholePackage(clear: Buffer, password: string, claimedMemory = 64): Promise<Buffer> {
  const start = createHash('sha256').update(password).digest();
  const costs = { iterations: 3, memorySize: 64, parallelism: 4 };
  const key = await argon2id({ password: start, salt: SALT, ...costs, hashLength: 32, outputType: 'binary' });
  const iv = Buffer.alloc(12, 9);
  const cipher = createCipheriv('aes-256-gcm', key, iv);
  const sealed = bytes(iv, cipher.update(deflateRawSync(clear)), cipher.final(), cipher.getAuthTag());
  const type = 'application/vnd.oasis.opendocument.text';
  const manifest = `<m:manifest><m:file-entry m:full-path="encrypted-package" m:media-type="${type}" m:size="${clear.length}">
    <m:encryption-data><m:algorithm m:algorithm-name="http://www.w3.org/2009/xmlenc11#aes256-gcm" m:initialisation-vector="${iv.toString('base64')}"/>
    <m:start-key-generation m:start-key-generation-name="http://www.w3.org/2001/04/xmlenc#sha256" m:key-size="32"/>
    <m:key-derivation m:key-derivation-name="urn:org:documentfoundation:names:experimental:office:manifest:argon2id" m:key-size="32"
      loext:argon2-iterations="3" loext:argon2-memory="${claimedMemory}" loext:argon2-lanes="4" m:salt="${SALT.toString('base64')}"/>
    </m:encryption-data></m:file-entry></m:manifest>`;
  return zip({ mimetype: type, 'encrypted-package': sealed, 'META-INF/manifest.xml': manifest });
}

/** RAR 5, stored. Every number must be below 128, so that it takes one byte. */
export function lockedRar(files: Record<string, string>, password: string, { hidesNames = false } = {}): Buffer {
  const derived = (extra: number): Buffer => pbkdf2Sync(password, SALT, 2 ** 4 + extra, 32, 'sha256');
  const check = zeros(8).map((_, n) => [0, 8, 16, 24].reduce((sum, at) => sum ^ derived(32)[at + n], 0));
  const checks = bytes(check, createHash('sha256').update(check).digest().subarray(0, 4));
  const iv = Buffer.alloc(16, 5);
  const encrypt = (data: Buffer): Buffer =>
    createCipheriv('aes-256-cbc', derived(0), iv).update(bytes(data, zeros(-data.length & 15)));
  const plain = (...fields: Array<Content | number[]>): Buffer => {
    const body = bytes([bytes(...fields).length], ...fields);
    return bytes(u32(crc32(body)), body);
  };
  const block: typeof plain = (...fields) => (hidesNames ? bytes(iv, encrypt(plain(...fields))) : plain(...fields));
  const members = Object.entries(files).map(([name, text]) => {
    const [data, path] = [encrypt(Buffer.from(text)), Buffer.from(name)];
    // The checksum is keyed, so that it tells nothing of the content.
    const mac = createHmac('sha256', derived(16))
      .update(u32(crc32(text)))
      .digest();
    const sum = zeros(4).map((_, n) => mac.reduce((all, byte, at) => (at % 4 === n ? all ^ byte : all), 0));
    const extra = bytes([48, 1, 0, 3, 4], SALT, iv, checks, [6, 3, 3, 0, 0, 0, 0x5e]);
    return bytes(
      block([2, 3, extra.length, data.length, 4, Buffer.byteLength(text), 0x20], sum, [0, 0, path.length], path, extra),
      data,
    );
  });
  const opening = hidesNames ? plain([4, 0, 0, 1, 4], SALT, checks) : '';
  return bytes('Rar!\x1a\x07\x01\0', opening, block([1, 0, 0]), ...members, block([5, 0, 0]));
}
