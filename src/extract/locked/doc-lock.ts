// [MS-DOC] 2.2.6. The text, the tables and the data are encrypted, each from its own start, but for the file's header.
import { NO_BYTES } from '../bytes.ts';
import { u16, u32 } from '../office/bytes.ts';
import type { Storage } from '../office/compound-file.ts';
import { writeCompoundFile } from '../office/compound-writer.ts';
import { FLAG, hasFlag, isOld } from '../office/doc-layout.ts';
import { treeOf } from '../office/embedded.ts';
import type { Lock } from './lock.ts';
import { decryptBlocks, rc4Keys, xorMask } from './office-keys.ts';

const FLAGS_AT = 10;
/** XOR's verifier and key, or else the length of RC4's header, with which the tables start. */
const KEY_AT = 14;
const OBFUSCATED = 0x8000;
const CLEAR_BYTES = { old: 52, new: 68 };
const RC4_BLOCK = 512;
const XOR_ROTATION = 7;

type Decrypt = (stream: Uint8Array) => Uint8Array;

async function cipherOf(main: Uint8Array, tables: Uint8Array, password: string): Promise<Decrypt | undefined> {
  if (isOld(main) || hasFlag(main, OBFUSCATED)) {
    const mask = xorMask({ verifier: u16(main, KEY_AT), key: u16(main, KEY_AT + 2) }, password, XOR_ROTATION);
    // Neither a zero nor a byte that would give one is changed.
    return mask && ((stream) => stream.map((byte, at) => byte && (byte ^ mask[at & 15] || byte)));
  }
  const keyOf = await rc4Keys(tables.subarray(0, u32(main, KEY_AT)), password);
  return keyOf && ((stream) => decryptBlocks(stream, keyOf, RC4_BLOCK));
}

/** None if it is not locked. */
export async function wordLock(root: Storage): Promise<Lock | undefined> {
  const main = await root.stream('WordDocument');
  if (!main || !hasFlag(main, FLAG.encrypted)) return undefined;
  const tablesName = hasFlag(main, FLAG.secondTables) ? '1table' : '0table';
  const tables = (await root.stream(tablesName)) ?? NO_BYTES;
  return async (password) => {
    const decrypt = await cipherOf(main, tables, password);
    if (!decrypt) return undefined;
    const clear = decrypt(main);
    clear.set(main.subarray(0, isOld(main) ? CLEAR_BYTES.old : CLEAR_BYTES.new));
    clear[FLAGS_AT + 1] &= ~((FLAG.encrypted | OBFUSCATED) >> 8);
    const tree = await treeOf(root);
    tree.set(root.spelling('worddocument'), clear);
    for (const name of [tablesName, 'data'].map((one) => root.spelling(one))) {
      const stream = tree.get(name);
      if (stream instanceof Uint8Array) tree.set(name, decrypt(stream));
    }
    return writeCompoundFile(tree);
  };
}
