// | MAGIC | JSON: { format, slot, salt } | line feed | boxes |
//
// Each box holds CHUNK_BYTES of a plain backup, and the last holds fewer, or none. A box opens only at its own number,
// and as the last or not, so a backup that is cut, reordered or spliced is refused.
import { CodedError } from '../../document/errors.ts';
import { readWhole } from '../../ingest/read-file.ts';
import { ByteWriter, concat } from '../../store/bytes.ts';
import { decrypt, deriveKey, encrypt, NONCE_BYTES, randomBytes } from '../../store/encryption/cipher.ts';
import { TAG_BYTES, toBase64 } from '../../store/encryption/cipher.ts';
import { isSlot, type KeySlot, openSlot } from '../../store/encryption/key-slot.ts';
import { NewerFormatError } from '../../store/index.ts';

const MAGIC = 'Onceover encrypted backup\n';
const FORMAT = 1;
const LONGEST_HEAD = 1024;
export const CHUNK_BYTES = 1 << 20;
const OVERHEAD = NONCE_BYTES + TAG_BYTES;

type Write = (bytes: Uint8Array) => Promise<void>;

/** A plain backup's bytes. */
export interface BackupBytes {
  size: number;
  read(start: number, end: number): Promise<Uint8Array>;
}

const placeOf = (chunk: number, last: boolean): string => `${chunk}${last ? ' last' : ''}`;

/** The head holds a salt, so each backup has a key of its own, which vouches for that head. */
const keyOf = (secret: Uint8Array, head: string): Promise<CryptoKey> => deriveKey(secret, `backup ${head}`, 'cipher');

/** Encrypts all that `writePlain` writes. */
export async function writeEncrypted(
  { slot, secret }: { slot: KeySlot; secret: Uint8Array },
  write: Write,
  writePlain: (write: Write) => Promise<void>,
): Promise<void> {
  const head = JSON.stringify({ format: FORMAT, slot, salt: toBase64(randomBytes(16)) });
  const key = await keyOf(secret, head);
  const pending = new ByteWriter(CHUNK_BYTES);
  let chunk = 0;
  async function flush(last: boolean): Promise<void> {
    await write(await encrypt(key, placeOf(chunk++, last), pending.view()));
    pending.length = 0;
  }
  await write(new TextEncoder().encode(`${MAGIC}${head}\n`));
  await writePlain(async (bytes) => {
    for (let at = 0; at < bytes.length;) {
      const end = Math.min(bytes.length, at + CHUNK_BYTES - pending.length);
      pending.append(bytes, at, (at = end));
      if (pending.length === CHUNK_BYTES) await flush(false);
    }
  });
  await flush(true);
}

export const alteredBackup = (name: string): Error =>
  new Error(`${name} is cut short or has been altered, so it cannot be restored. Nothing was changed.`);

/** Undefined if the backup is not encrypted. `name` stands for it in messages. */
export async function openEncrypted(blob: Blob, name: string, passphrase?: string): Promise<BackupBytes | undefined> {
  const start = new TextDecoder('latin1').decode(await readWhole(blob.slice(0, LONGEST_HEAD)));
  if (!start.startsWith(MAGIC)) return undefined;
  const head = start.slice(MAGIC.length).split('\n', 1)[0];
  const { format, slot } = parseHead(head);
  if (Number(format) > FORMAT) throw new NewerFormatError(name);
  if (!isSlot(slot)) throw alteredBackup(name);
  if (typeof passphrase !== 'string')
    throw new CodedError('wrong-passphrase', `${name} is encrypted. Restoring it needs its passphrase.`);
  const key = await keyOf(await openSlot(slot, passphrase, 'this backup'), head);

  const boxes = blob.slice(MAGIC.length + head.length + 1);
  const boxBytes = CHUNK_BYTES + OVERHEAD;
  const last = Math.floor(boxes.size / boxBytes);
  let latest: { chunk: number; bytes: Uint8Array } | undefined;
  async function open(chunk: number): Promise<Uint8Array> {
    if (latest?.chunk === chunk) return latest.bytes;
    const box = await readWhole(boxes.slice(chunk * boxBytes, (chunk + 1) * boxBytes));
    const bytes = await decrypt(key, placeOf(chunk, chunk === last), box);
    if (!bytes) throw alteredBackup(name);
    latest = { chunk, bytes };
    return bytes;
  }
  return {
    size: last * CHUNK_BYTES + (await open(last)).length,
    async read(from, to) {
      const parts = [];
      for (let chunk = Math.floor(from / CHUNK_BYTES); chunk * CHUNK_BYTES < to; chunk++) {
        const offset = chunk * CHUNK_BYTES;
        parts.push((await open(chunk)).subarray(Math.max(0, from - offset), to - offset));
      }
      return concat(parts);
    },
  };
}

function parseHead(head: string): { format?: unknown; slot?: unknown } {
  try {
    return Object(JSON.parse(head)) as object;
  } catch {
    return {};
  }
}
