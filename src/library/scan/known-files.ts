import { ANALYZER_VERSION } from '../../analysis/index.ts';
import { extensionOf, nameOf } from '../../document/file.ts';
import { FORMATS } from '../../extract/index.ts';
import type { Snapshot } from '../../index/index.ts';
import { groupBy } from '../../ingest/group-by.ts';
import type { Twin } from '../../ingest/job.ts';
import { languagesKey } from '../../ingest/recognised-pages.ts';
import { isPlain } from '../../fields/file-document.ts';
import { storedFilesOf } from '../../fields/stored-files.ts';
import { outermostPath } from '../../ingest/unpacking.ts';
import type { FolderRecord } from '../folders/folder-record.ts';

const MOST_TWINS = 64;

/** What the index has of one file on disk, with its members taken into account. */
export interface KnownFile {
  path: string;
  size: number;
  modified: number;
  /** Absent if it could not be read. */
  sha256?: string;
  reason?: string;
  /** Reading it again would give more: a better extractor or analyzer, another hash, or another try. */
  outdated: boolean;
  /** It was given up on, as when its parser hung. */
  unparsed: boolean;
  /** The languages that its text was recognised with. */
  ocr: string;
  pagesWithoutText: number;
}

/** By path, for the files on disk that `wanted` takes. What counts as outdated depends on the folder's settings. */
export async function knownFiles(
  segments: Snapshot['segments'],
  { hashes }: FolderRecord,
  wanted: (path: string, format: string) => boolean,
): Promise<Map<string, KnownFile>> {
  const known = new Map<string, KnownFile>();
  const members: Array<[container: string, outdated: boolean, pages: number]> = [];
  const readIn = async (segment: Snapshot['segments'][number]): Promise<void> => {
    const [paths, formats, depths] = await Promise.all([
      segment.strings('path'),
      segment.strings('format'),
      segment.numbers('depth'),
    ]);
    let fileAt: Awaited<ReturnType<typeof storedFilesOf>> | undefined;
    for (let doc = 0; doc < paths.length; doc++) {
      const path = outermostPath(paths[doc], depths[doc]);
      if (segment.deleted?.[doc] || !wanted(path, depths[doc] ? '' : formats[doc])) continue;
      const file = (fileAt ??= await storedFilesOf(segment))(doc);
      const { size, modified, reason, ocr, pagesWithoutText, format, version } = file;
      const { sha256 } = file.hashes;
      // A member that broke off has no format's version and no hash, and reading it again would give no more.
      const outdated =
        segment.info.analyzer < ANALYZER_VERSION ||
        version < (FORMATS[format]?.version ?? (file.depth ? 0 : 1)) ||
        (sha256 !== undefined && hashes.some((algorithm) => !file.hashes[algorithm]));
      if (file.depth) members.push([path, outdated, pagesWithoutText]);
      else
        known.set(path, { path, size, modified, sha256, reason, outdated, unparsed: !format, ocr, pagesWithoutText });
    }
  };
  await Promise.all(segments.map(readIn));
  for (const [container, outdated, pages] of members) {
    const file = known.get(container);
    if (!file) continue;
    file.outdated ||= outdated;
    file.pagesWithoutText += pages;
  }
  return known;
}

/** Finds the files, in any folder, whose stored text could spare a file its parsing if the hashes turn out equal. */
export async function twinFinder(
  index: Snapshot,
  folder: FolderRecord,
): Promise<(path: string, file: File) => Twin[] | undefined> {
  const ocr = folder.ocr ? languagesKey(folder.ocrLanguages) : '';
  const keyOf = (path: string, size: number): string => `${size} ${extensionOf(path)}`;
  // Decoding plain text again costs less than fetching its stored copy.
  const parsed = await knownFiles(index.segments, folder, (_, format) => !isPlain(format));
  const usable = [...parsed.values()].filter(
    (file) => file.sha256 && !file.outdated && !file.unparsed && (!file.ocr || file.ocr === ocr),
  );
  const candidates = groupBy(usable, ({ path, size }) => keyOf(path, size));
  return (path, { size, lastModified }) => {
    const alike = candidates.size ? candidates.get(keyOf(path, size)) : undefined;
    const isLikely = (twin: KnownFile): boolean =>
      twin.path !== path && (twin.modified === lastModified || nameOf(twin.path) === nameOf(path));
    const twins = alike && (alike.length > MOST_TWINS ? alike.filter(isLikely).slice(0, MOST_TWINS) : alike);
    return twins?.map((twin) => ({ path: twin.path, sha256: twin.sha256 as string, likely: isLikely(twin) }));
  };
}
