// The user's own work: tags, notes and saved searches. Values are never changed in place.

export interface StoredNote {
  id: string;
  text: string;
  written: number;
  edited?: number;
  passage?: Passage;
}

export interface Passage {
  quote: string;
  start: number;
  /** The text on either side, to tell it from other places with the same words. */
  before: string;
  after: string;
}

/** What a file was last known by. */
export interface Whereabouts {
  path: string;
  /** How many containers lie around it, if any. */
  depth?: number;
  /** '' if it is empty or could not be read. */
  sha256: string;
  /** For a message, what its copies share though their bytes differ. */
  message?: string;
  /** The content of the outermost message around it. */
  within?: string;
  /** That message's hash, which stays when a newer extractor gives it another digest. */
  withinHash?: string;
  /** Where its copies stood as it arrived here. They are other files, however often they are read again. */
  beside?: readonly string[];
  /** When it or a copy was last read, as of its arrival here. A copy that was read later may be the file, moved. -1: it was never here. */
  since: number;
  /** When a later copy was read that has been seen beside it. */
  copied?: number;
}

/** One file's tags and notes. */
export interface Dossier extends Whereabouts {
  id: string;
  /** Keys of tags. */
  tags: readonly string[];
  notes: readonly StoredNote[];
  /** The hash that it had when it was reviewed, if that is another. */
  reviewed?: string;
}

export interface Tag {
  name: string;
  colour?: string;
  /** Tags are listed by it. */
  order: number;
}

/** By key, the new values. Null removes one. */
export interface Changes {
  dossiers?: Array<[id: string, Dossier | null]>;
  tags?: Array<[key: string, Tag | null]>;
  searches?: Array<[name: string, unknown]>;
}

export const tagKey = (name: string): string => name.trim().replace(/\s+/g, ' ').normalize('NFC').toLowerCase();

export const sizeOf = ({ dossiers = [], tags = [], searches = [] }: Changes): number =>
  dossiers.length + tags.length + searches.length;

/** A dossier with nothing in it goes. */
export const kept = (dossier: Dossier): [string, Dossier | null] => [
  dossier.id,
  dossier.tags.length + dossier.notes.length > 0 ? dossier : null,
];

export class ReviewState {
  readonly dossiers: ReadonlyMap<string, Dossier>;
  readonly tags: ReadonlyMap<string, Tag>;
  readonly searches: ReadonlyMap<string, unknown>;

  constructor(earlier?: ReviewState, changes: readonly Changes[] = []) {
    this.dossiers = changed(
      earlier?.dossiers,
      changes.flatMap(({ dossiers = [] }) => dossiers),
    );
    this.tags = changed(
      earlier?.tags,
      changes.flatMap(({ tags = [] }) => tags),
    );
    this.searches = changed(
      earlier?.searches,
      changes.flatMap(({ searches = [] }) => searches),
    );
  }

  get size(): number {
    return this.dossiers.size + this.tags.size + this.searches.size;
  }

  /** All of it, as the changes that make it from nothing. */
  get whole(): Changes {
    return { dossiers: [...this.dossiers], tags: [...this.tags], searches: [...this.searches] };
  }

  namesOf({ tags }: Pick<Dossier, 'tags'>): string[] {
    const order = (key: string): number => this.tags.get(key)?.order ?? 0;
    return tags.toSorted((a, b) => order(a) - order(b)).map((key) => this.tags.get(key)?.name ?? key);
  }
}

function changed<T>(
  earlier: ReadonlyMap<string, T> | undefined,
  changes: Array<[string, T | null]>,
): ReadonlyMap<string, T> {
  if (earlier && changes.length === 0) return earlier;
  const map = new Map(earlier);
  for (const [key, value] of changes) {
    if (value === null) map.delete(key);
    else map.set(key, value);
  }
  return map;
}
