import type { CommitView } from '../commits/commit-view.ts';
import type { Connections } from '../folders/connections.ts';
import { type FolderRecord, isNamesake, newFolder, usableName } from '../folders/folder-record.ts';
import type { HandleSource } from '../folders/handle-source.ts';
import type { ListSource } from '../folders/list-source.ts';
import type { FolderSource } from '../folders/source.ts';

const SAMPLE_FILES = 20;

/** The record of the folder that the handle stands for, which is new if the library does not know it. */
export async function identifyHandle(
  connections: Connections,
  view: CommitView,
  source: HandleSource,
): Promise<FolderRecord> {
  const name = usableName(source.handle.name);
  for (const folder of view.folders) {
    if (await (await connections.handleOf(folder))?.isSameEntry(source.handle)) return folder;
  }
  // A restored backup has no handles, and a drive can come back at another place.
  for (const folder of view.folders.filter((one) => isNamesake(one, name))) {
    const state = await connections.stateOf(folder);
    if (state !== 'snapshot' && state !== 'missing') continue;
    if (await holdsKnownFiles(source, view, folder, state === 'missing')) return folder;
  }
  return newFolder(name, view.folders);
}

/** A list says nothing of where it comes from: it stands for a namesake that has all its paths, or half of whose it has. */
export async function identifyList(
  connections: Connections,
  view: CommitView,
  name: string,
  source: ListSource,
): Promise<FolderRecord> {
  let best: { folder: FolderRecord; shared: number } | undefined;
  for (const folder of view.folders.filter((one) => isNamesake(one, name))) {
    if (await connections.handleOf(folder)) continue;
    const files = (await view.records(folder.name)).filter(({ depth }) => depth === 0);
    const shared = files.filter(({ path }) => source.has(path.slice(folder.name.length + 1))).length;
    const isSame = shared >= files.length / 2 || (shared > 0 && shared === source.size);
    if (isSame && shared > (best?.shared ?? -1)) best = { folder, shared };
  }
  return best?.folder ?? newFolder(name, view.folders);
}

/** Whether most of a sample of the folder's indexed files are there. A copy to another machine may lose the times. */
async function holdsKnownFiles(
  source: FolderSource,
  view: CommitView,
  { name }: FolderRecord,
  withTimes: boolean,
): Promise<boolean> {
  const files = (await view.records(name)).filter(({ depth }) => depth === 0);
  const step = Math.ceil(files.length / SAMPLE_FILES);
  const there = await Promise.all(
    files
      .filter((_, n) => n % step === 0)
      .map(async ({ path, size, modified }) => {
        const file = await source.file(path.slice(name.length + 1)).catch(() => undefined);
        return file?.size === size && (!withTimes || file.lastModified === modified);
      }),
  );
  return there.filter(Boolean).length >= there.length / 2;
}
