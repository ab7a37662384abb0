import { outermostPath } from '../document/file.ts';
import { UNLOCKED } from '../fields/facts.ts';
import { type StoredFile, storedFilesOf } from '../fields/stored-files.ts';
import type { SegmentInfo } from '../index/index.ts';
import { createCaches, liveDocs, Segment, SegmentContents } from '../index/read/segment-reader.ts';
import type { Store } from '../store/index.ts';
import { groupBy } from './group-by.ts';

const CACHE_BYTES = 32 << 20;

/** A member's seal as it is stored, after the format of its archive. */
export const sealIn = (format: string, seal: string): string => `${format} ${seal}`;

const isSeal = (unlocked: string): boolean => unlocked !== UNLOCKED.itself && unlocked !== UNLOCKED.within;

interface Loaded {
  /** By a member's seal, or the hash of a file's locked bytes. */
  byKey: Map<string, StoredFile[]>;
  byContainer: Map<string, StoredFile[]>;
  sealedFormats: Set<string>;
}

/**
 * What passwords have opened before. They are not kept, so when the same locked bytes are met again, under any path
 * and for any reason, the stored text is all that there is.
 */
export class UnlockedFiles {
  readonly #store: Store;
  readonly #segments: readonly SegmentInfo[];
  #loaded: Promise<Loaded> | undefined;

  /** The library holds these segments, whatever is committed meanwhile. */
  constructor(store: Store, segments: readonly SegmentInfo[]) {
    this.#store = store;
    this.#segments = segments;
  }

  /** Whether members of an archive of this format are among them. */
  async hasSeals(format: string): Promise<boolean> {
    return (await this.#load()).sealedFormats.has(format);
  }

  /** The file with this hash or seal, after all that it holds. Of several, the one in which least is still locked. */
  async familyOf(key: string): Promise<StoredFile[] | undefined> {
    const { byKey, byContainer } = await this.#load();
    const family = (file: StoredFile): StoredFile[] => [
      ...(byContainer.get(file.path) ?? []).filter(({ depth }) => depth === file.depth + 1).flatMap(family),
      file,
    ];
    const lockedIn = (files: StoredFile[]): number => files.filter(({ status }) => status === 'encrypted').length;
    const families = byKey.get(key)?.map(family);
    return families?.reduce((best, other) => (lockedIn(other) < lockedIn(best) ? other : best));
  }

  #load(): Promise<Loaded> {
    return (this.#loaded ??= this.#read());
  }

  async #read(): Promise<Loaded> {
    const caches = createCaches(this.#store, CACHE_BYTES);
    const unlockedIn = async (info: SegmentInfo): Promise<StoredFile[]> => {
      const segment = new Segment(await SegmentContents.open(caches, info), info);
      const [marks, fileAt] = await Promise.all([segment.strings('unlocked'), storedFilesOf(segment)]);
      return liveDocs(segment)
        .filter((doc) => marks[doc])
        .map(fileAt);
    };
    const files = (await Promise.all(this.#segments.map(unlockedIn))).flat();
    const sealed = files.filter(({ unlocked }) => isSeal(unlocked));
    const opened = files.filter(({ status, hashes }) => status !== 'encrypted' && hashes.sha256);
    return {
      byKey: new Map([
        ...groupBy(opened, ({ hashes }) => hashes.sha256 as string),
        ...groupBy(sealed, ({ unlocked }) => unlocked),
      ]),
      byContainer: groupBy(
        files.filter(({ depth }) => depth > 0),
        ({ path }) => outermostPath(path, 1),
      ),
      sealedFormats: new Set(sealed.map(({ unlocked }) => unlocked.split(' ', 1)[0])),
    };
  }
}
