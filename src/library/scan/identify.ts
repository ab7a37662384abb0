// Which known folder a handle or a list of files stands for. Only the same handle is proof; else the files must tell.
import type { StoredFile } from '../../fields/stored-files.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { Connections } from '../folders/connections.ts';
import { type FolderRecord, isNamesake, newFolder } from '../folders/folder-record.ts';
import { HandleSource } from '../folders/handle-source.ts';
import type { ListSource } from '../folders/list-source.ts';
import type { FolderInfo, Identification } from '../types/folders.ts';

const SAMPLE_FILES = 30;
/** A larger file is judged by its size. */
const MOST_HASHED_BYTES = 1 << 20;
/** With this share of its files unchanged, a namesake that cannot be reached is not worth a question. */
const SURE = 0.9;
/** One or two files may all have been edited. With more, it is another folder whose files are named alike. */
const FEW_FILES = 2;

export interface Offer {
  name: string;
  source: HandleSource | ListSource;
}

interface Likeness {
  folder: FolderRecord;
  connection: FolderInfo['connection'];
  namesake: boolean;
  files: number;
  /** The shares of the folder's indexed files that the offer has by path, also by content, and also by time. */
  there: number;
  identical: number;
  untouched: number;
  /** The offer is a list with no other paths. */
  part: boolean;
}

export class Identifier {
  readonly #connections: Connections;
  readonly #view: CommitView;
  readonly #offer: Offer;

  constructor(connections: Connections, view: CommitView, offer: Offer) {
    this.#connections = connections;
    this.#view = view;
    this.#offer = offer;
  }

  /** For whoever can ask the user. */
  async identify(): Promise<Identification> {
    const same = await this.#withSameHandle();
    if (same) return { known: same.name, candidates: [] };
    const likenesses = await this.#likenesses(this.#view.folders);
    const sure = likenesses.filter((one) => mayBeReplaced(one) && unchanged(one) >= SURE);
    if (sure.length === 1) return { known: sure[0].folder.name, candidates: [] };
    const candidates = likenesses.filter(({ namesake, there, identical }) => (namesake ? there > 0 : identical >= 0.5));
    return {
      candidates: candidates.map(({ folder, there, identical }) => ({ folder: folder.name, there, identical })),
    };
  }

  /** The record of the folder `as`, a new one for null, or else the best guess. */
  async recordFor(as: string | null | undefined): Promise<FolderRecord> {
    const { name } = this.#offer;
    const same = await this.#withSameHandle();
    if (typeof as === 'string') {
      if (!same || same.name === as) return this.#view.folder(as);
      throw new Error(`That folder is in the library already, as “${same.name}”.`);
    }
    if (same) return same;
    const namesakes = as === null ? [] : this.#view.folders.filter((folder) => isNamesake(folder, name));
    const best = (await this.#likenesses(namesakes)).filter(mayBeReplaced).find((one) => this.#isLikely(one));
    return best?.folder ?? newFolder(name, this.#view.folders);
  }

  #isLikely(likeness: Likeness): boolean {
    const { files, there, identical, part } = likeness;
    if (unchanged(likeness) >= 0.5) return true;
    return (
      !(this.#offer.source instanceof HandleSource) && (there >= 0.5 || part) && (identical > 0 || files <= FEW_FILES)
    );
  }

  async #withSameHandle(): Promise<FolderRecord | undefined> {
    const { source } = this.#offer;
    if (!(source instanceof HandleSource)) return undefined;
    for (const folder of this.#view.folders) {
      if (await (await this.#connections.handleOf(folder))?.isSameEntry(source.handle)) return folder;
    }
    return undefined;
  }

  /** Of those that are not known to be somewhere else, the most alike first. */
  async #likenesses(folders: readonly FolderRecord[]): Promise<Likeness[]> {
    const found: Likeness[] = [];
    for (const folder of folders) {
      const connection = await this.#connections.stateOf(folder);
      const eligible =
        this.#offer.source instanceof HandleSource ? connection !== 'connected' : connection === 'snapshot';
      if (eligible) found.push({ folder, connection, ...(await this.#compare(folder)) });
    }
    return found.sort((a, b) => b.identical - a.identical || b.there - a.there);
  }

  async #compare(folder: FolderRecord): Promise<Omit<Likeness, 'folder' | 'connection'>> {
    const { name, source } = this.#offer;
    const namesake = isNamesake(folder, name);
    const relative = ({ path }: StoredFile): string => path.slice(folder.name.length + 1);
    const files = (await this.#view.records(folder.name)).filter(({ depth }) => depth === 0);
    const possible = source instanceof HandleSource ? files : files.filter((file) => source.has(relative(file)));
    const step = Math.ceil(possible.length / SAMPLE_FILES);
    const sample = await Promise.all(
      possible
        .filter((_, n) => n % step === 0)
        .map(async (known) => {
          const file = await source.file(relative(known)).catch(() => undefined);
          const identical = file !== undefined && (await holdsSame(file, known));
          return { there: file !== undefined, identical, untouched: identical && file.lastModified === known.modified };
        }),
    );
    const share = (key: keyof (typeof sample)[number]): number =>
      files.length === 0
        ? Number(namesake)
        : (sample.filter((one) => one[key]).length / (sample.length || 1)) * (possible.length / files.length);
    const part = !(source instanceof HandleSource) && possible.length > 0 && possible.length === source.size;
    return {
      namesake,
      files: files.length,
      part,
      there: share('there'),
      identical: share('identical'),
      untouched: share('untouched'),
    };
  }
}

/** One whose permission has lapsed is most likely still where it was. */
const mayBeReplaced = ({ namesake, connection }: Likeness): boolean => namesake && connection !== 'needs-permission';

/** A copy to another machine may lose the times. A drive that comes back at another place keeps them. */
const unchanged = ({ connection, identical, untouched }: Likeness): number =>
  connection === 'missing' ? untouched : identical;

async function holdsSame(file: File, { size, hashes }: StoredFile): Promise<boolean> {
  if (file.size !== size) return false;
  const bytes = size <= MOST_HASHED_BYTES && hashes.sha256 && (await file.arrayBuffer().catch(() => undefined));
  if (!bytes) return true;
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('') === hashes.sha256;
}
