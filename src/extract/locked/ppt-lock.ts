// [MS-PPT] 2.3.7. Each object is encrypted whole, with its id for the block's number. The one edit and its directory
// stay in the clear, and the edit names the object that holds CryptoAPI's header.
import { NO_BYTES } from '../bytes.ts';
import { slice, u16, u32 } from '../office/bytes.ts';
import type { Storage } from '../office/compound-file.ts';
import { writeCompoundFile } from '../office/compound-writer.ts';
import { treeOf } from '../office/embedded.ts';
import { recordAt } from '../office/office-art.ts';
import { rc4 } from './ciphers.ts';
import type { Lock } from './lock.ts';
import { type BlockKeys, rc4Keys } from './office-keys.ts';

const TOKEN_AT = 12;
const ENCRYPTED_TOKEN = 0xf3d1c4df;
const CLEAR_TOKEN = [0x5f, 0xc0, 0x91, 0xe3];
const RECORD_HEADER = 8;
const HEADER_ID_AT = 28;
const PICTURE_ENTRY = 0xf007;
const PICTURE_ENTRY_FIELDS = [1, 1, 16, 2, 4, 4, 4, 1, 1, 1, 1];
const METAFILES = [0xf01a, 0xf01b, 0xf01c];

/** | first id (20 bits), count (12) | offset | … | and so on. Objects that share an offset count once. */
function idsByOffset(directory: Uint8Array): Map<number, number> {
  const ids = new Map<number, number>();
  for (let at = 0; at < directory.length;) {
    const run = u32(directory, at);
    at += 4;
    for (let n = 0; n < run >>> 20 && at < directory.length; n++, at += 4)
      ids.set(u32(directory, at), (run & 0xfffff) + n);
  }
  return ids;
}

function decryptObjects(stream: Uint8Array, ids: Map<number, number>, keyOf: BlockKeys, skip: number): Uint8Array {
  const clear = new Uint8Array(stream);
  let done = 0;
  for (const [offset, id] of [...ids].sort(([a], [b]) => a - b)) {
    // Objects that overlap would make a small file cost without end.
    if (id === skip || offset < done) continue;
    const header = rc4(keyOf(id), new Uint8Array(slice(stream, offset, RECORD_HEADER)));
    done = offset + RECORD_HEADER + u32(header, 4);
    rc4(keyOf(id), clear.subarray(offset, done));
  }
  return clear;
}

/** Every field of a picture is encrypted by itself. */
function decryptPictures(stream: Uint8Array, key: Uint8Array): Uint8Array {
  const clear = new Uint8Array(stream);
  let at = 0;
  const field = (length: number): Uint8Array => rc4(key, clear.subarray(at, (at += Math.max(0, length))));
  while (at + RECORD_HEADER <= clear.length) {
    let header = field(RECORD_HEADER);
    const end = at + u32(header, 4);
    if (u16(header, 2) === PICTURE_ENTRY) {
      const [nameLength] = PICTURE_ENTRY_FIELDS.map(field)[8];
      field(nameLength ?? 0);
      if (at >= end) continue;
      header = field(RECORD_HEADER);
    }
    // An odd instance has a second id.
    for (const length of u16(header, 0) & 0x10 ? [16, 16] : [16]) field(length);
    field(METAFILES.includes(u16(header, 2)) ? 34 : 1);
    field(end - at);
  }
  return clear;
}

/** None if it is not locked. */
export async function slidesLock(root: Storage): Promise<Lock | undefined> {
  const user = (await root.stream('Current User')) ?? NO_BYTES;
  if (u32(user, TOKEN_AT) !== ENCRYPTED_TOKEN && !root.names.includes('encryptedsummary')) return undefined;
  const stream = (await root.stream('PowerPoint Document')) ?? NO_BYTES;
  const editAt = u32(user, 16);
  const edit = recordAt(stream, editAt).body;
  const ids = idsByOffset(recordAt(stream, u32(edit, 12)).body);
  const headerId = u32(edit, HEADER_ID_AT);
  const [headerAt] = [...ids].find(([, id]) => id === headerId) ?? [stream.length];
  return async (password) => {
    const keyOf = await rc4Keys(recordAt(stream, headerAt).body, password);
    if (!keyOf) return undefined;
    const tree = await treeOf(root);
    const clearUser = new Uint8Array(user);
    clearUser.set(CLEAR_TOKEN, TOKEN_AT);
    tree.set(root.spelling('current user'), clearUser);
    const clear = decryptObjects(stream, ids, keyOf, headerId);
    slice(clear, editAt + RECORD_HEADER + HEADER_ID_AT, 4).fill(0);
    tree.set(root.spelling('powerpoint document'), clear);
    const pictures = tree.get(root.spelling('pictures'));
    if (pictures instanceof Uint8Array) tree.set(root.spelling('pictures'), decryptPictures(pictures, keyOf(0)));
    tree.delete(root.spelling('encryptedsummary'));
    return writeCompoundFile(tree);
  };
}
