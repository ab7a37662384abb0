import { MEMBER_SEPARATOR, outermostPath } from '../../document/file.ts';
import { findFiles, type StoredFile } from '../../fields/stored-files.ts';
import type { SegmentReader } from '../../index/index.ts';
import { liveDocs } from '../../index/read/segment-reader.ts';
import { groupBy } from '../../ingest/group-by.ts';
import type { KnownMember } from '../../ingest/job.ts';
import { SHADOWED_SEPARATOR } from '../../ingest/unpacking.ts';

type Segments = readonly SegmentReader[];

/** By the path of the file on disk that they lie in, for those that `wanted` takes. */
export async function membersByFile(
  segments: Segments,
  wanted: (path: string) => boolean,
): Promise<Map<string, StoredFile[]>> {
  const members = await findFiles(segments, (path, depth) => depth > 0 && wanted(outermostPath(path, depth)));
  return groupBy(members, ({ path, depth }) => outermostPath(path, depth));
}

/** Those that may stay if their content has. One that `isDue` is read again, with the members around it. */
export function keepable(
  members: readonly StoredFile[] = [],
  isDue?: (member: StoredFile) => boolean,
): Map<string, KnownMember> {
  const known = new Map<string, KnownMember>();
  for (const { path, size, modified, hashes, unlocked } of members) {
    if (hashes.sha256) known.set(path, { sha256: hashes.sha256, size, modified, unlocked });
  }
  for (const { path, depth } of isDue ? members.filter(isDue) : []) {
    for (let levels = 0; levels < depth; levels++) known.delete(outermostPath(path, levels));
  }
  return known;
}

export const areShadowed = (path: string, members: readonly StoredFile[] = []): boolean =>
  members.some((member) => member.path.startsWith(path + SHADOWED_SEPARATOR));

/** The files with a member whose path is also that of another file, as `a.gz` beside a folder `a.gz!` can have. */
export async function containersInConflict(segments: Segments): Promise<Set<string>> {
  const columns = await Promise.all(segments.map((one) => Promise.all([one.strings('path'), one.numbers('depth')])));
  const each = (visit: (path: string, depth: number) => void): void =>
    columns.forEach(([paths, depths], n) => liveDocs(segments[n]).forEach((doc) => visit(paths[doc], depths[doc])));
  const inOddFolders = new Map<string, number>();
  each(
    (path, depth) =>
      outermostPath(path, depth).includes(MEMBER_SEPARATOR) &&
      inOddFolders.set(path, Math.min(depth, inOddFolders.get(path) ?? depth)),
  );
  const containers = new Set<string>();
  if (inOddFolders.size)
    each((path, depth) => depth > (inOddFolders.get(path) ?? Infinity) && containers.add(outermostPath(path, depth)));
  return containers;
}
