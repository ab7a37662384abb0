import { MEMBER_SEPARATOR } from '../../document/file.ts';
import type { Diagnosis } from '../../search/assist/why-not.ts';
import { MAX_LIMIT } from '../../search/options.ts';
import type { MatchOptions } from '../../search/types.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { FileRecord } from '../types/files.ts';

/** What part of a file no search can see. */
function unread({ status, reason = '', pagesWithoutText: pages }: FileRecord): string[] {
  const remarks: string[] = [];
  if (status === 'binary' || status === 'no-text')
    remarks.push('No text was read from it, so only its name and properties are searched.');
  else if (status !== 'ok') remarks.push(`Not all of its text was read. ${reason}`);
  if (pages > 0) {
    const counted = pages === 1 ? '1 page or picture has' : `${pages.toLocaleString('en')} pages or pictures have`;
    remarks.push(`${counted} not been read. Turn on text recognition in the folder's settings.`);
  }
  return remarks;
}

/** Why a file is, or is not, a hit. */
export async function diagnose(
  view: CommitView,
  path: string,
  query: string,
  options?: MatchOptions,
): Promise<Diagnosis> {
  const file = await view.record(path);
  const diagnosis = await view.searcher.whyNot(file, query, options);
  const { hits } = await view.searcher.search(query, { ...options, snippets: false, limit: MAX_LIMIT });
  const shownAs = hits.find(({ copies }) => copies.includes(path));
  const inside = hits
    .flatMap((hit) => [hit.path, ...hit.copies])
    .find((one) => one.startsWith(path + MEMBER_SEPARATOR));
  if (shownAs) diagnosis.remarks.push(`It is listed as a copy of ${shownAs.path}.`);
  if (!diagnosis.hit && inside)
    diagnosis.remarks.push(`What it holds is searched apart from it, and ${inside} is a hit.`);
  return diagnosis.hit ? diagnosis : { ...diagnosis, remarks: [...unread(file), ...diagnosis.remarks] };
}
