import { hashInPageNoteKey, PAGE_NOTES } from '../../ingest/recognised-pages.ts';
import type { LibraryStore } from '../../store/index.ts';
import type { Reader } from '../commits/reader.ts';
import { THUMBNAIL_NOTES } from '../folders/thumbnails.ts';

/** Removes the recognised pages and the thumbnails of content that no file in the library has. The caller holds the writer's lock. */
export async function forgetUnusedPages(store: LibraryStore, reader: Reader): Promise<void> {
  const keys = (await Promise.all([PAGE_NOTES, ...THUMBNAIL_NOTES].map((kind) => store.noteKeys(kind)))).flat();
  if (keys.length === 0) return;
  const used = new Set((await (await reader.latest()).records()).map(({ hashes }) => hashes.sha256));
  await store.removeNotes(keys.filter((key) => !used.has(hashInPageNoteKey(key))));
}
