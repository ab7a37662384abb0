import { ReadError } from '../../ingest/read-file.ts';
import { FolderGoneError, type FolderSource, type Visitor } from './source.ts';
import { withTrueTime } from './true-time.ts';

/** Each costs a round trip to the browser's process, so many are kept in flight. */
const LISTINGS_IN_FLIGHT = 16;
const OPENINGS_IN_FLIGHT = 256;

/** What a handle and its `File` hold in the browser's process until they are collected. */
const BYTES_A_FILE = 12_000;

const NAMELESS = 'Its name is not valid UTF-8, so the browser cannot open it. Rename it.';

export class HandleSource implements FolderSource {
  readonly handle: FileSystemDirectoryHandle;

  constructor(handle: FileSystemDirectoryHandle) {
    this.handle = handle;
  }

  async reach(): Promise<void> {
    try {
      await this.handle.keys().next();
    } catch (error) {
      const refused = error instanceof Error && ['NotAllowedError', 'SecurityError'].includes(error.name);
      throw new FolderGoneError(this.handle.name, refused ? 'needs-permission' : 'missing');
    }
  }

  walk(visitor: Visitor): Promise<void> {
    return new Walk(visitor).from(this.handle);
  }

  async file(path: string): Promise<File> {
    const names = path.split('/');
    let folder = this.handle;
    for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name);
    return withTrueTime(await (await folder.getFileHandle(names[names.length - 1])).getFile());
  }
}

/** Depth first, so that few handles are held at a time. */
class Walk {
  readonly #visitor: Visitor;
  readonly #folders: Array<[path: string, handle: FileSystemDirectoryHandle]> = [];
  readonly #waiting: Array<() => void> = [];
  #opening = 0;
  #failure: { error: unknown } | undefined;

  constructor(visitor: Visitor) {
    this.#visitor = visitor;
  }

  async from(root: FileSystemDirectoryHandle): Promise<void> {
    const listings = new Set<Promise<unknown>>();
    this.#folders.push(['', root]);
    while (!this.#failure && (this.#folders.length || listings.size)) {
      for (const [path, handle] of this.#folders.splice(-1, listings.size < LISTINGS_IN_FLIGHT ? 1 : 0)) {
        const listing: Promise<unknown> = this.#list(path, handle).then(() => listings.delete(listing));
        listings.add(listing);
      }
      if (listings.size === LISTINGS_IN_FLIGHT || !this.#folders.length) await Promise.race(listings);
    }
    await Promise.all(listings);
    while (this.#opening > 0) await this.#oneOpened();
    if (this.#failure) throw this.#failure.error;
  }

  async #list(folder: string, handle: FileSystemDirectoryHandle): Promise<void> {
    const { turns } = this.#visitor;
    let nameless = 0;
    try {
      for await (const entry of handle.values()) {
        if (turns.typing) await turns.wait();
        while (this.#opening >= (turns.typing ? 1 : OPENINGS_IN_FLIGHT)) await this.#oneOpened();
        if (this.#failure) return;
        const path = (folder && `${folder}/`) + (entry.name || `(unreadable name ${++nameless})`);
        if (!this.#visitor.wants(path, entry.kind === 'directory')) continue;
        if (entry.kind === 'file') void this.#open(path, entry as FileSystemFileHandle);
        else if (entry.name) this.#folders.push([path, entry as FileSystemDirectoryHandle]);
        else this.#visitor.unlisted(path, NAMELESS);
      }
    } catch (error) {
      this.#visitor.unlisted(folder, reasonForNoListing(error));
    }
  }

  async #open(path: string, entry: FileSystemFileHandle): Promise<void> {
    this.#opening++;
    this.#visitor.spent(BYTES_A_FILE);
    try {
      const file = entry.name
        ? await entry.getFile().catch((error: unknown) => new ReadError(error).message)
        : NAMELESS;
      await this.#visitor.found(path, typeof file === 'string' ? file : await withTrueTime(file));
    } catch (error) {
      this.#failure ??= { error };
    }
    this.#opening--;
    for (const wake of this.#waiting.splice(0)) wake();
  }

  #oneOpened(): Promise<void> {
    return new Promise((wake) => this.#waiting.push(wake));
  }
}

function reasonForNoListing(error: unknown): string {
  return error instanceof Error && error.name === 'NotFoundError'
    ? 'It was moved or deleted while the folder was being read.'
    : 'The system would not let it be listed. Check its permissions.';
}
