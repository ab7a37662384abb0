// Turning encryption on or off: copy the files, copy the notes, swap the manifest, remove the originals. Nothing is
// overwritten and the swap is one write, so a kill or a full disk leaves the library whole, in one form or the other.
import { CodedError, codeOf } from '../../document/errors.ts';
import { bytesOf, filesOf, packManifest, readManifest } from '../../index/codec/manifest.ts';
import { envelopeOf } from '../../store/encryption/envelope.ts';
import type { KeySlots } from '../../store/encryption/key-slot.ts';
import { HANDLE_NOTES } from '../../store/encryption/namespace.ts';
import { BLOCK_BYTES, type FileInfo } from '../../store/file-writer.ts';
import type { BlockKey, LibraryStore } from '../../store/index.ts';
import { newId } from '../../store/store.ts';
import { REVIEW_NOTES } from '../review/journal.ts';
import { removeStrays } from './strays.ts';
import type { Opened, Vault } from './vault.ts';

const BATCH_BLOCKS = 32;
const BATCH_NOTES = 100;

interface Needs {
  /** The library as it is read now. */
  store: LibraryStore;
  /** The host's own. */
  stored: LibraryStore;
  vault: Vault;
}

/** With no `target`, the library becomes plain. The caller holds the writer's lock. */
export async function convert(
  { store, stored, vault }: Needs,
  target: (Opened & { slots: KeySlots }) | undefined,
  onProgress: (bytesDone: number, bytesTotal: number) => void,
): Promise<void> {
  const to = target?.store ?? stored;
  const manifest = await readManifest(store);
  const bytesTotal = bytesOf(manifest.segments);
  let bytesDone = 0;

  async function swap(): Promise<void> {
    await copyNotes(store, to);
    const last = await stored.readManifest();
    const next = packManifest({ ...manifest, id: newId(), generation: (last?.generation ?? 0) + 1 });
    try {
      await (target ? target.store.takeOver(next, target.slots, last) : stored.writeManifest(next));
    } catch (error) {
      // A write that fails may have landed.
      if (envelopeOf(await stored.readManifest())?.keyId !== target?.keys.id) throw error;
    }
    vault.use(target);
  }

  await removeStrays(stored);
  try {
    onProgress(0, bytesTotal);
    for (const file of manifest.segments.flatMap(filesOf)) {
      await copyFile(store, to, file, (bytes) => onProgress((bytesDone += bytes), bytesTotal));
    }
    await vault.alone(swap);
  } catch (error) {
    await removeStrays(stored).catch(() => {});
    throw codeOf(error) === 'storage-full' ? noRoom(error) : error;
  }
  await removeStrays(stored);
}

const noRoom = (cause: unknown): Error =>
  new CodedError(
    'storage-full',
    "The browser's storage is too full: this needs room for a second copy of the library. Nothing was changed. Free some disk space or remove a folder, then try again.",
    { cause },
  );

/** A damaged file is copied up to its first missing block, and stays damaged for a repair to find. */
async function copyFile(
  from: LibraryStore,
  to: LibraryStore,
  { id, length }: FileInfo,
  copied: (bytes: number) => void,
): Promise<void> {
  const count = Math.ceil(length / BLOCK_BYTES);
  for (let first = 0; first < count; first += BATCH_BLOCKS) {
    const keys = Array.from({ length: Math.min(BATCH_BLOCKS, count - first) }, (_, n): BlockKey => [id, first + n]);
    const blocks = await from.readBlocks(keys);
    const missing = blocks.findIndex((block) => !block?.length);
    const whole = missing < 0 ? keys : keys.slice(0, missing);
    if (whole.length) await to.writeBlocks(whole.map((key, n) => [key, blocks[n] as Uint8Array]));
    if (missing >= 0) return copied(length - first * BLOCK_BYTES);
    copied(Math.min(BATCH_BLOCKS * BLOCK_BYTES, length - first * BLOCK_BYTES));
  }
}

async function copyNotes(from: LibraryStore, to: LibraryStore): Promise<void> {
  // Read as a whole, so that an altered record stops the conversion and is not left out in silence.
  const review = await from.notes(REVIEW_NOTES);
  if (review.length) await to.commitNotes({ write: review });
  const keys = (await from.noteKeys('')).filter(
    (key) => !key.startsWith(HANDLE_NOTES) && !key.startsWith(REVIEW_NOTES),
  );
  for (let at = 0; at < keys.length; at += BATCH_NOTES) {
    const batch = keys.slice(at, at + BATCH_NOTES);
    const notes = await Promise.all(batch.map(async (key) => [key, await from.note(key)] as const));
    await to.commitNotes({ write: notes.filter(([, value]) => value !== undefined) });
  }
}
