// | MAGIC | header | the bytes of each file that the header's segments name | notes | an empty record | SHA-256 |
// The header and each note are records: four bytes of length, lowest first, and that much JSON.
import { createSHA256 } from 'hash-wasm';
import type { Manifest, SegmentInfo } from '../../index/index.ts';
import { filesOf, FORMAT } from '../../index/codec/manifest.ts';
import { readWhole } from '../../ingest/read-file.ts';
import { PAGE_NOTES } from '../../ingest/recognised-pages.ts';
import { BlockReader } from '../../store/block-reader.ts';
import { concat } from '../../store/bytes.ts';
import { loadCodecs } from '../../store/codecs.ts';
import { BLOCK_BYTES, FileWriter } from '../../store/file-writer.ts';
import { type LibraryStore, NewerFormatError } from '../../store/index.ts';
import { migrate } from '../commits/migrations.ts';
import type { LibraryData } from '../folders/folder-record.ts';
import type { Changes } from '../review/state.ts';
import { alteredBackup, type BackupBytes, openEncrypted } from './encrypted-backup.ts';

const MAGIC = new TextEncoder().encode('Onceover backup\n');
const HASH_BYTES = 32;
const PIECE_BYTES = 32 * BLOCK_BYTES;

export interface BackupHeader {
  format: number;
  segments: SegmentInfo[];
  data: LibraryData;
  /** Tags, notes and saved searches. Format 1 has none. */
  review?: Changes;
}

function recordOf(value?: unknown): Uint8Array {
  const json = new TextEncoder().encode(JSON.stringify(value));
  const length = new Uint8Array(4);
  new DataView(length.buffer).setUint32(0, json.length, true);
  return concat([length, json]);
}

/** No writer may be at work meanwhile. A damaged block fails it, so that no backup hides one. */
export async function writeBackup(
  store: LibraryStore,
  { segments, data = { folders: [] } }: Manifest<LibraryData>,
  review: Changes,
  write: (bytes: Uint8Array) => Promise<void>,
): Promise<void> {
  const hasher = await createSHA256();
  const append = (bytes: Uint8Array): Promise<void> => {
    hasher.update(bytes);
    return write(bytes);
  };
  await append(concat([MAGIC, recordOf({ format: FORMAT, segments, data, review } satisfies BackupHeader)]));
  const blocks = new BlockReader(store, 0);
  for (const file of segments.flatMap(filesOf)) {
    for (let at = 0; at < file.length; at += PIECE_BYTES) {
      await append(await blocks.read(file, at, Math.min(PIECE_BYTES, file.length - at)));
    }
  }
  for (const key of await store.noteKeys(PAGE_NOTES)) await append(recordOf([key, await store.note(key)]));
  await append(recordOf());
  await write(hasher.digest('binary'));
}

/** A backup that has been read through once and found whole. */
export class Backup {
  header!: BackupHeader;
  /** The one that opened it, if it is encrypted. */
  passphrase: string | undefined;
  readonly #bytes: BackupBytes;
  #at = 0;

  static async open(blob: Blob, passphrase?: string): Promise<Backup> {
    if (!(blob instanceof Blob)) throw new Error('restore needs the backup as a File or Blob.');
    const name = blob instanceof File ? `“${blob.name}”` : 'This file';
    const decrypted = await openEncrypted(blob, name, passphrase);
    const bytes = decrypted ?? { size: blob.size, read: (start, end) => readWhole(blob.slice(start, end)) };
    const backup = new Backup(bytes);
    if (decrypted) backup.passphrase = passphrase;
    if (String(await backup.#read(MAGIC.length)) !== String(MAGIC)) {
      throw new Error(`${name} is not a backup of Onceover. Nothing was changed.`);
    }
    const hasher = await createSHA256();
    const end = Math.max(0, bytes.size - HASH_BYTES);
    for (let at = 0; at < end; at += PIECE_BYTES) hasher.update(await bytes.read(at, Math.min(end, at + PIECE_BYTES)));
    if (String(hasher.digest('binary')) !== String(await bytes.read(end, bytes.size))) throw alteredBackup(name);
    const header = (await backup.#readRecord<BackupHeader>()) as BackupHeader;
    if (header.format > FORMAT) throw new NewerFormatError(name);
    backup.header = { ...migrate(header, header.format), format: FORMAT, review: header.review };
    return backup;
  }

  private constructor(bytes: BackupBytes) {
    this.#bytes = bytes;
  }

  /** Writes its blocks and notes, but no commit. One id always means the same bytes, so overwriting does no harm. */
  async unpackInto(store: LibraryStore): Promise<void> {
    await loadCodecs();
    for (const { id, length } of this.header.segments.flatMap(filesOf)) {
      const writer = new FileWriter(store, id);
      for (let at = 0; at < length; at += PIECE_BYTES) {
        writer.append(await this.#read(Math.min(PIECE_BYTES, length - at)));
        await writer.drain();
      }
      await writer.close();
    }
    for (let note; (note = await this.#readRecord<[key: string, value: unknown]>());) {
      if (note[0].startsWith(PAGE_NOTES)) await store.writeNote(...note);
    }
  }

  #read(length: number): Promise<Uint8Array> {
    return this.#bytes.read(this.#at, (this.#at += length));
  }

  async #readRecord<T>(): Promise<T | undefined> {
    const length = new DataView((await this.#read(4)).buffer).getUint32(0, true);
    return length ? (JSON.parse(new TextDecoder().decode(await this.#read(length))) as T) : undefined;
  }
}
