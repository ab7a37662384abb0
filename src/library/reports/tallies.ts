// Counts over whole folders, straight from the columns.
import type { Status } from '../../document/file.ts';
import { whenOf } from '../../fields/mail/when.ts';
import { subFolderOf } from '../../fields/paths.ts';
import type { SegmentReader } from '../../index/index.ts';
import { liveDocs } from '../../index/read/segment-reader.ts';
import type { FolderInfo, Overview, Tally } from '../types/onceover.ts';
import type { CommitView } from '../commits/commit-view.ts';

type Totals = Pick<FolderInfo, 'files' | 'bytes' | 'problems' | 'locked' | 'unlocked' | 'withoutText'>;

export const isProblem = (status: Status): boolean => !['ok', 'binary', 'no-text'].includes(status);

export async function totalsOf(segments: readonly SegmentReader[]): Promise<Totals> {
  const totals: Totals = {
    files: 0,
    bytes: 0,
    problems: 0,
    locked: 0,
    unlocked: 0,
    withoutText: { files: 0, pages: 0 },
  };
  const countIn = async (segment: SegmentReader): Promise<void> => {
    const [[depths, sizes, pages], [statuses, ocr, unlocked]] = await Promise.all([
      Promise.all(['depth', 'size', 'pagesWithoutText'].map((name) => segment.numbers(name))),
      Promise.all(['status', 'ocr', 'unlocked'].map((name) => segment.strings(name))),
    ]);
    for (const doc of liveDocs(segment)) {
      if (depths[doc] === 0) {
        totals.files++;
        totals.bytes += sizes[doc];
      }
      if (statuses[doc] !== 'ok' && isProblem(statuses[doc] as Status)) totals.problems++;
      if (statuses[doc] === 'encrypted') totals.locked++;
      else if (unlocked[doc]) totals.unlocked++;
      if (pages[doc] > 0 && !ocr[doc]) {
        totals.withoutText.files++;
        totals.withoutText.pages += pages[doc];
      }
    }
  };
  await Promise.all(segments.map(countIn));
  return totals;
}

/** Members count as files, as they do in a search, but their bytes are already in those of their container. */
export async function overviewOf(view: CommitView): Promise<Overview> {
  const { corpus } = view.searcher;
  const [files, whens] = await Promise.all([view.records(), whenOf(corpus)]);
  const bases = new Map(corpus.sections.map(({ segment, base }) => [segment.id, base]));
  const bytesOf = ({ depth, size }: (typeof files)[number]): number => (depth ? 0 : size);
  const tally = (valueOf: (file: (typeof files)[number]) => string | undefined): Tally[] => {
    const tallies = new Map<string, Tally>();
    for (const file of files) {
      const value = valueOf(file);
      if (value === undefined) continue;
      const one = tallies.get(value) ?? { value, files: 0, bytes: 0 };
      tallies.set(value, { value, files: one.files + 1, bytes: one.bytes + bytesOf(file) });
    }
    return [...tallies.values()].sort((a, b) => b.files - a.files || a.value.localeCompare(b.value));
  };
  // Archives and mail can carry times that no query can name.
  const years = (timeOf: (file: (typeof files)[number]) => number): Tally[] =>
    tally((file) => /^\d{4}$/.exec(String(new Date(timeOf(file)).getFullYear()))?.[0]).sort(
      (a, b) => +a.value - +b.value,
    );
  return {
    files: files.length,
    bytes: files.reduce((sum, file) => sum + bytesOf(file), 0),
    byType: tally(({ type }) => type),
    byYear: years(({ modified }) => modified),
    byWhenYear: years(({ segment, doc }) => whens[(bases.get(segment.id) ?? 0) + doc]),
    byFolder: [
      ...tally(({ segment }) => segment.group),
      ...tally(({ path, depth }) => subFolderOf(path, depth) || undefined),
    ],
    byProblem: tally(({ status }) => (isProblem(status) ? status : undefined)),
  };
}
