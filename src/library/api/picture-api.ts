import type { RenditionOptions } from '../../extract/media/rendition.ts';
import { Thumbnails } from '../folders/thumbnails.ts';
import type { FileApi } from '../types/files.ts';
import type { PictureApi } from '../types/pictures.ts';
import type { Needs } from './services.ts';

/** About 360 by 270 pixels, which fills a cell of the grid on a dense screen. */
const THUMBNAIL: RenditionOptions = { mostPixels: 100_000, type: 'image/webp', quality: 0.75 };
const FULL: RenditionOptions = { mostPixels: 25_000_000, type: 'image/jpeg', quality: 0.95 };

/** Without a type, since Safari writes PNG where it is asked for WebP. */
const blobOf = (bytes: Uint8Array): Blob => new Blob([bytes as BlobPart]);

export function createPictureApi(
  { reader, store, workforce }: Needs<'reader' | 'store' | 'workforce'>,
  original: FileApi['original'],
): PictureApi {
  const thumbnails = new Thumbnails(store, Date.now);
  const recordOf = (path: string) => reader.read((view) => view.record(path));

  async function render(file: File, options: RenditionOptions): Promise<Uint8Array> {
    const rendition = await workforce.render(file, options);
    if (typeof rendition === 'string') throw new Error(`${file.name} cannot be shown. ${rendition}`);
    return rendition;
  }

  async function keptThumbnail(path: string): Promise<Blob | undefined> {
    const { sha256 } = (await recordOf(path)).hashes;
    const kept = sha256 && (await thumbnails.find(sha256));
    return kept ? blobOf(kept) : undefined;
  }

  return {
    keptThumbnail,
    async thumbnail(path) {
      const kept = await keptThumbnail(path);
      if (kept) return kept;
      const [{ hashes, size, modified }, file] = await Promise.all([recordOf(path), original(path)]);
      const made = await render(file, THUMBNAIL);
      // A file that has changed since its scan is not what that hash stands for.
      if (hashes.sha256 && file.size === size && file.lastModified === modified) {
        // Full storage is no reason not to show it.
        await thumbnails.keep(hashes.sha256, made).catch(() => {});
        // Its folder may have been removed meanwhile.
        await recordOf(path).catch(() => thumbnails.forget(hashes.sha256!));
      }
      return blobOf(made);
    },
    picture: async (path) => new Blob([(await render(await original(path), FULL)) as BlobPart], { type: FULL.type }),
  };
}
