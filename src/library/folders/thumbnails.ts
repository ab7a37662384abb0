// Thumbnails are kept by content hash, beside the index, so that copies share one and it outlasts the folder's permission.
import type { LibraryStore } from '../../store/index.ts';

const [PICTURES, USES] = ['thumbnail/', 'thumbnail-use/'];
export const THUMBNAIL_NOTES = [PICTURES, USES];

const MOST_BYTES = 128 << 20;
/** When room has to be made, and how often other tabs' writing is counted, as a share of the bound. */
const SLACK = 1 / 16;
/** A use is noted only this often, or scrolling would be writing. */
const USE_STEP_MS = 3_600_000;

/** A note of its own, so that choosing what to drop reads no picture. */
interface Use {
  at: number;
  bytes: number;
}

/** Past its bound, it drops those that were shown longest ago. */
export class Thumbnails {
  readonly #store: LibraryStore;
  readonly #now: () => number;
  readonly #mostBytes: number;
  /** What may be written before all is counted again. */
  #allowance = 0;

  constructor(store: LibraryStore, now: () => number, mostBytes = MOST_BYTES) {
    this.#store = store;
    this.#now = now;
    this.#mostBytes = mostBytes;
  }

  async find(sha256: string): Promise<Uint8Array | undefined> {
    const [picture, use] = await Promise.all([
      this.#store.note<Uint8Array>(PICTURES + sha256),
      this.#store.note<Use>(USES + sha256),
    ]);
    if (picture && this.#now() - (use?.at ?? 0) > USE_STEP_MS) await this.#noteUse(sha256, picture).catch(() => {});
    return picture;
  }

  async keep(sha256: string, picture: Uint8Array): Promise<void> {
    if (this.#allowance < picture.length) await this.#makeRoom();
    this.#allowance -= picture.length;
    // In this order, a crash leaves no picture that is not counted.
    await this.#noteUse(sha256, picture);
    await this.#store.writeNote(PICTURES + sha256, picture);
  }

  forget(...hashes: string[]): Promise<void> {
    return this.#store.removeNotes(hashes.flatMap((sha256) => [PICTURES + sha256, USES + sha256]));
  }

  #noteUse(sha256: string, { length }: Uint8Array): Promise<void> {
    return this.#store.writeNote(USES + sha256, { at: this.#now(), bytes: length } satisfies Use);
  }

  async #makeRoom(): Promise<void> {
    this.#allowance = SLACK * this.#mostBytes;
    let room = this.#mostBytes - this.#allowance;
    const newestFirst = (await this.#store.notes<Use>(USES)).sort(([, a], [, b]) => b.at - a.at);
    const dropped = newestFirst.filter(([, { bytes }]) => (room -= bytes) < 0);
    if (dropped.length) await this.forget(...dropped.map(([key]) => key.slice(USES.length)));
  }
}
