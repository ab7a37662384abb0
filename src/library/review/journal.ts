// The review is a run of notes, each the JSON of some changes. A change appends one, and now and then all are replaced
// by one. It has a lock of its own, so that it never waits for a scan.
import { type LibraryStore, newId } from '../../store/store.ts';
import type { Locks } from '../host/host.ts';
import { type Changes, ReviewState, sizeOf } from './state.ts';

export const REVIEW_NOTES = 'review/';
const LOCK = 'onceover-review';
const MOST_RECORDS = 500;
/** So many outdated values are put up with, beyond as many as there are current ones. */
const SLACK = 2000;

interface Known {
  state: ReviewState;
  keys: readonly string[];
  /** How many values the records hold. */
  values: number;
}

const NOTHING: Known = { state: new ReviewState(), keys: [], values: 0 };

const keyAfter = (keys: readonly string[]): string => {
  const last = Number(keys.at(-1)?.slice(REVIEW_NOTES.length).split('-')[0] ?? 0);
  return `${REVIEW_NOTES}${String(last + 1).padStart(12, '0')}-${newId()}`;
};

export class Journal {
  readonly #store: LibraryStore;
  readonly #locks: Locks;
  #known = NOTHING;

  constructor(store: LibraryStore, locks: Locks) {
    this.#store = store;
    this.#locks = locks;
  }

  /** Asks the store, so it has what any tab has written. The same object until something changes. */
  async read(): Promise<ReviewState> {
    return (await this.#catchUp()).state;
  }

  /**
   * `decide` sees the last state, and no other change comes between. With `purge`, no record keeps what is removed.
   * Gives the state before, and the changes.
   */
  async change(
    decide: (state: ReviewState) => Changes | Promise<Changes>,
    { purge = false } = {},
  ): Promise<{ before: ReviewState; changes: Changes }> {
    return this.#locks.request(LOCK, async () => {
      const known = await this.#catchUp();
      const changes = await decide(known.state);
      if (sizeOf(changes) > 0) await this.#write(known, changes, purge);
      return { before: known.state, changes };
    });
  }

  /** Puts another review in its place, without reading this one, which may be damaged. */
  async replace(changes: Changes): Promise<void> {
    return this.#locks.request(LOCK, async () => {
      await this.#write({ ...NOTHING, keys: await this.#store.noteKeys(REVIEW_NOTES) }, changes, true);
    });
  }

  /** Runs `erase` unless there is something to lose, and says whether it did. */
  async ifEmpty(erase: () => Promise<void>): Promise<boolean> {
    return this.#locks.request(LOCK, async () => {
      const empty = (await this.read()).size === 0;
      if (empty) await erase();
      return empty;
    });
  }

  async #write(known: Known, changes: Changes, purge: boolean): Promise<void> {
    const state = new ReviewState(known.state, [changes]);
    const key = keyAfter(known.keys);
    const values = known.values + sizeOf(changes);
    if (purge || known.keys.length >= MOST_RECORDS || values > 2 * state.size + SLACK) {
      const write = state.size > 0 ? [[key, JSON.stringify(state.whole)] as const] : [];
      try {
        await this.#store.commitNotes({ remove: known.keys, write });
        this.#known = { state, keys: write.map(([own]) => own), values: state.size };
        return;
      } catch (error) {
        // A full disk may still have room for the change alone.
        if (purge) throw error;
      }
    }
    await this.#store.commitNotes({ write: [[key, JSON.stringify(changes)]] });
    this.#known = { state, keys: [...known.keys, key], values };
  }

  async #catchUp(): Promise<Known> {
    const known = this.#known;
    const keys = await this.#store.noteKeys(REVIEW_NOTES);
    const goesOn = known.keys.every((key, n) => key === keys[n]);
    if (goesOn && keys.length === known.keys.length) return known;
    const added = goesOn && known.keys.length > 0 ? keys.slice(known.keys.length) : [];
    const records = await Promise.all(added.map(async (key) => [key, await this.#store.note<string>(key)] as const));
    // Another tab may have replaced the records meanwhile.
    const whole = added.length === 0 || records.some(([, json]) => json === undefined);
    const next = whole
      ? withRecords(NOTHING, await this.#store.notes<string>(REVIEW_NOTES))
      : withRecords(known, records);
    if (this.#known === known) this.#known = next;
    return next;
  }
}

function withRecords(known: Known, records: ReadonlyArray<readonly [string, string | undefined]>): Known {
  const changes = records.map(([, json]) => JSON.parse(json as string) as Changes);
  return {
    state: new ReviewState(known.state, changes),
    keys: [...known.keys, ...records.map(([key]) => key)],
    values: changes.reduce((sum, one) => sum + sizeOf(one), known.values),
  };
}
