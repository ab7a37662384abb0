import type { Onceover } from '../library/types/onceover.ts';
import { openOnceover } from '../browser/client.ts';

const LULL_MS = 25;
const PATIENCE_MS = 1000;

const library = openOnceover();
const searches = { begun: 0, ended: 0 };

/** The page's one library: the same object as `window.onceover`. */
export const api: Onceover = {
  ...library,
  search(query, options) {
    searches.begun++;
    return library.search(query, options).finally(() => searches.ended++);
  },
};

/** Work that nobody waits for lets searches go first, be they the user's or a script's, though not for ever. */
export async function lullInSearches(): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  let ended;
  do {
    ended = searches.ended;
    await new Promise((resume) => setTimeout(resume, LULL_MS));
  } while (searches.begun > ended && performance.now() < deadline);
}
