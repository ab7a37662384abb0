import { extensionOf, nameOf, outermostPath } from '../../document/file.ts';
import type { Snapshot } from '../../index/index.ts';
import { groupBy } from '../../ingest/group-by.ts';
import type { Twin } from '../../ingest/job.ts';
import { languagesKey } from '../../ingest/recognised-pages.ts';
import { isPlain } from '../../fields/file-document.ts';
import { storedFilesOf } from '../../fields/stored-files.ts';
import { keepsMembers } from '../../ingest/unpacking.ts';
import { greaterNeed, type Need, needOf, needsFolder } from '../commits/need.ts';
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
  /** If it has not changed on disk. */
  need: Need;
  /** It was given up on, as when its parser hung. */
  unparsed: boolean;
  /** It is a mailbox or archive, whose unchanged members need not be indexed again. */
  keepsMembers: boolean;
  /** The languages that its text was recognised with. */
  ocr: string;
  pagesWithoutText: number;
  /** A password has opened it, or something in it. */
  unlocked: boolean;
  /** How many of itself and its members are `encrypted`. */
  locked: number;
}

/** By path, for the files on disk that `wanted` takes. What they need depends on the folder's settings. */
export async function knownFiles(
  segments: Snapshot['segments'],
  { hashes }: FolderRecord,
  wanted: (path: string, format: string) => boolean,
): Promise<Map<string, KnownFile>> {
  const known = new Map<string, KnownFile>();
  const members: Array<[container: string, need: Need, pages: number, unlocked: boolean, locked: number]> = [];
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
      const { size, modified, reason, ocr, pagesWithoutText, format } = file;
      const { sha256 } = file.hashes;
      const need = needOf(file, { hashes });
      const [unlocked, locked] = [file.unlocked !== '', Number(file.status === 'encrypted')];
      if (file.depth) members.push([path, need, pagesWithoutText, unlocked, locked]);
      else
        known.set(path, {
          path,
          size,
          modified,
          sha256,
          reason,
          need,
          unparsed: !format,
          keepsMembers: keepsMembers({ id: format, type: file.type }),
          ocr,
          pagesWithoutText,
          unlocked,
          locked,
        });
    }
  };
  await Promise.all(segments.map(readIn));
  for (const [container, need, pages, unlocked, locked] of members) {
    const file = known.get(container) ?? lostContainer(container);
    known.set(container, file);
    file.need = greaterNeed(file.need, need);
    file.pagesWithoutText += pages;
    file.unlocked ||= unlocked;
    file.locked += locked;
  }
  return known;
}

/** A repair has dropped its document, and left some of its members. */
const lostContainer = (path: string): KnownFile => ({
  ...{ path, size: 0, modified: 0, need: 'read again' },
  ...{ unparsed: true, keepsMembers: false, ocr: '', pagesWithoutText: 0, unlocked: false, locked: 0 },
});

/** Finds the files, in any folder, whose stored text could spare a file its parsing if the hashes turn out equal. */
export async function twinFinder(
  index: Snapshot,
  folder: FolderRecord,
): Promise<(path: string, file: File) => Twin[] | undefined> {
  const ocr = folder.ocr ? languagesKey(folder.ocrLanguages) : '';
  const keyOf = (path: string, size: number): string => `${size} ${extensionOf(path)}`;
  // Decoding plain text again costs less than fetching its stored copy.
  const parsed = await knownFiles(index.segments, folder, (_, format) => !isPlain(format));
  // What a twin has locked may have been opened in another file. Reading finds that, and copying would not.
  const anyUnlocked = [...parsed.values()].some((file) => file.unlocked);
  const usable = [...parsed.values()]
    .filter((file) => file.sha256 && !needsFolder(file.need) && !file.unparsed && (!file.ocr || file.ocr === ocr))
    .filter((file) => !file.locked || !anyUnlocked);
  const bySize = withDistinctContent(usable, ({ path, size }) => keyOf(path, size));
  const byName = withDistinctContent(usable, ({ path, size }) => `${size} ${nameOf(path)}`);
  const byTime = withDistinctContent(usable, ({ path, size, modified }) => `${modified} ${keyOf(path, size)}`);
  return (path, { size, lastModified }) => {
    const alike = bySize.size ? bySize.get(keyOf(path, size)) : undefined;
    if (!alike) return undefined;
    const likely = [byName.get(`${size} ${nameOf(path)}`), byTime.get(`${lastModified} ${keyOf(path, size)}`)]
      .flatMap((files) => files?.slice(0, MOST_TWINS / 2) ?? [])
      .filter((twin) => twin.path !== path);
    const twins = distinctContent(alike.length > MOST_TWINS ? likely : [...likely, ...alike]);
    return twins.map((twin) => ({ path: twin.path, sha256: twin.sha256 as string, likely: likely.includes(twin) }));
  };
}

function distinctContent(files: KnownFile[]): KnownFile[] {
  const seen = new Set<string | undefined>();
  return files.filter(({ sha256 }) => !seen.has(sha256) && seen.add(sha256));
}

function withDistinctContent(files: KnownFile[], keyOf: (file: KnownFile) => string): Map<string, KnownFile[]> {
  const groups = groupBy(files, keyOf);
  for (const [key, group] of groups) if (group.length > 1) groups.set(key, distinctContent(group));
  return groups;
}
