// The files that hold a review, and the care that it is not lost.
import { api } from '../api.ts';
import { chooseFiles } from '../kit/choose-files.ts';
import { plural } from '../kit/format.ts';
import { saveCsv, saveFile } from '../kit/save.ts';
import { messageOf } from '../../document/errors.ts';
import type { SearchRequest } from '../search/results.ts';
import { attempt, toast, withToast } from '../state/messages.ts';

/** Above the review of a million files, and below what a string can hold. */
const LARGEST_REVIEW = 400 * 2 ** 20;

export const saveReview = (): Promise<void> =>
  attempt(async () => saveFile(`review-${new Date().toISOString().slice(0, 10)}.json`, await api.exportReview()));

export const importReview = (): Promise<void> =>
  attempt(async () => {
    const file = (await chooseFiles())?.at(0);
    if (!file) return;
    try {
      if (file.size > LARGEST_REVIEW) throw new Error('It is too large to be a review.');
      const { applied, waiting } = await withToast('Importing…', async () => api.importReview(await file.text()));
      const rest = waiting > 0 ? ` Those of ${plural(waiting, 'file')} that this library lacks are waiting.` : '';
      toast(`Imported the tags and notes of ${plural(applied, 'file')}.${rest}`, rest ? 'info' : 'success');
    } catch (error) {
      throw new Error(`“${file.name}” was not imported. ${messageOf(error)}`, { cause: error });
    }
    void askToKeep();
  });

export async function saveWithheldLog({ query, options }: SearchRequest): Promise<void> {
  saveCsv('withheld-log.csv', await withToast('Writing the log…', () => api.withheldLog(query, options)));
  toast('The log is saved. It holds your tags and notes, so read it before it goes out.', 'info');
}

export const NOT_KEPT = 'The browser may clear your tags and notes when the disk runs low. Save a copy now and then.';

let asked = false;

/** At the first tag or note of a visit. */
export async function askToKeep(): Promise<void> {
  if (asked) return;
  asked = true;
  const kept = await navigator.storage?.persist?.().catch(() => false);
  if (!kept) toast(NOT_KEPT, 'info', { label: 'Save a copy', run: saveReview });
}
