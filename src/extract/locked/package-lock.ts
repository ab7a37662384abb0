// [MS-OFFCRYPTO] 2.3.4: a locked docx, xlsx or pptx is a compound file with a description and the zip, under AES.
import { concat } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { slice, u16, u32 } from '../office/bytes.ts';
import type { Storage } from '../office/compound-file.ts';
import { type Attributes, onElements } from '../office/xml-handlers.ts';
import { parseXml } from '../web/xml-reader.ts';
import { aes, AES_BLOCK, counterBytes, fromBase64, type Hash, hashNamed, startsWith } from './ciphers.ts';
import type { Lock } from './lock.ts';
import { utf16Of } from './password-bytes.ts';
import { refuseCostly, unknownCipher } from './problems.ts';

const SEGMENT = 4096;
const STANDARD_SPINS = 50_000;
const AGILE_BLOCKS = { input: 'fea7d2763b4b9e79', hash: 'd7aa0f6d3061344e', key: '146e0be7abacd0d6' };

function spin(hash: Hash, salt: Uint8Array, password: string, count: number): Uint8Array {
  let secret = hash(salt, utf16Of(password));
  const round = new Uint8Array(4 + secret.length);
  const counter = new DataView(round.buffer);
  for (let n = 0; n < count; n++) {
    counter.setUint32(0, n, true);
    round.set(secret, 4);
    secret = hash(round);
  }
  return secret;
}

async function standardLock(info: Uint8Array, data: Uint8Array): Promise<Lock> {
  const hash = (await hashNamed('SHA1')) as Hash;
  const saltAt = 16 + u32(info, 8);
  return async (password) => {
    const secret = hash(spin(hash, slice(info, saltAt, 16), password, STANDARD_SPINS), counterBytes(0));
    const halves = [0x36, 0x5c].map((pad) => hash(Uint8Array.from({ length: 64 }, (_, n) => pad ^ secret[n])));
    const decrypt = await aes(concat(halves).subarray(0, u32(info, 28) / 8));
    const verifier = await decrypt(slice(info, saltAt + 16, 16));
    return startsWith(await decrypt(slice(info, saltAt + 36, 32)), hash(verifier)) ? decrypt(data) : undefined;
  };
}

async function agileLock(info: Uint8Array, data: Uint8Array): Promise<Lock> {
  let [ofData, ofKey]: Attributes[] = [{}, {}];
  const description = onElements((name, attributes) => {
    if (name === 'keyData') ofData = attributes;
    if (attributes.spinCount) ofKey = attributes;
  });
  await parseXml(info.subarray(8), description);
  const [hash, dataHash] = [await hashNamed(ofKey.hashAlgorithm), await hashNamed(ofData.hashAlgorithm)];
  const isUsual = ({ cipherAlgorithm = 'AES', cipherChaining = 'CBC' }: Attributes): boolean =>
    cipherAlgorithm === 'AES' && cipherChaining.endsWith('CBC');
  if (!hash || !dataHash || !isUsual(ofData) || !isUsual(ofKey)) throw unknownCipher();
  refuseCostly(Number(ofKey.spinCount), LIMITS.passwordRounds, 'rounds');
  const [salt, dataSalt] = [fromBase64(ofKey.saltValue), fromBase64(ofData.saltValue)];

  return async (password) => {
    const secret = spin(hash, salt, password, Number(ofKey.spinCount));
    const reveal = async (block: string, value: string): Promise<Uint8Array> => {
      const blockKey = Uint8Array.from(block.match(/../g) ?? [], (pair) => parseInt(pair, 16));
      const key = concat([hash(secret, blockKey), new Uint8Array(32).fill(0x36)]);
      return (await aes(key.subarray(0, Number(ofKey.keyBits) / 8)))(fromBase64(value), salt);
    };
    const verifier = (await reveal(AGILE_BLOCKS.input, ofKey.encryptedVerifierHashInput)).subarray(0, salt.length);
    if (!startsWith(await reveal(AGILE_BLOCKS.hash, ofKey.encryptedVerifierHashValue), hash(verifier)))
      return undefined;

    const key = await reveal(AGILE_BLOCKS.key, ofKey.encryptedKeyValue);
    const decrypt = await aes(key.subarray(0, Number(ofData.keyBits) / 8));
    const clear = new Uint8Array(data.length);
    for (let at = 0; at + AES_BLOCK <= data.length; at += SEGMENT) {
      clear.set(await decrypt(slice(data, at, SEGMENT), dataHash(dataSalt, counterBytes(at / SEGMENT))), at);
    }
    return clear;
  };
}

/** It gives the zip inside. Rights management has no description, and no password. */
export async function packageLock(root: Storage): Promise<Lock> {
  const [info, stream] = [await root.stream('EncryptionInfo'), await root.stream('EncryptedPackage')];
  if (!info || !stream) throw unknownCipher();
  const lock = await (u16(info, 2) === 4 ? agileLock : standardLock)(info, stream.subarray(8));
  return async (password) => {
    try {
      return (await lock(password))?.subarray(0, u32(stream, 0));
    } catch (error) {
      // Web Crypto refuses the length of a key or a salt. Chromium has no keys of 192 bits.
      throw error instanceof DOMException ? unknownCipher() : error;
    }
  };
}
