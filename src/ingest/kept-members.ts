import { UNLOCKED } from '../fields/facts.ts';
import type { Entry } from './entry-reader.ts';
import type { KnownMember } from './job.ts';
import type { TeedSource } from './teed-source.ts';

/** A member is held in memory until its hash tells. */
const MOST_HELD_BYTES = 32 << 20;

/** Finds the members of a changed mailbox or archive that are as the index has them. */
export class KeptMembers {
  readonly paths: string[] = [];
  readonly #known: ReadonlyMap<string, KnownMember>;

  constructor(known: ReadonlyMap<string, KnownMember>) {
    this.#known = known;
  }

  readonly keeps = async ({ path, modified, unlocked = '' }: Entry, source: TeedSource): Promise<boolean> => {
    const known = this.#known.get(path);
    // The lock around it may have changed, though its content has not.
    if (known?.unlocked !== unlocked && known?.unlocked !== UNLOCKED.itself) return false;
    if (known.modified !== modified || source.size !== known.size || !(await source.hold(MOST_HELD_BYTES)))
      return false;
    if ((await source.finish()).sha256 !== known.sha256) return false;
    this.paths.push(path);
    return true;
  };
}
