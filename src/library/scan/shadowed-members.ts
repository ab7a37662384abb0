import type { CommitView } from '../commits/commit-view.ts';
import type { FolderSource } from '../folders/source.ts';
import { Dispatch, type DispatchRules } from './dispatch.ts';
import { containersInConflict } from './members.ts';
import { scanRules } from './scan-rules.ts';
import type { WriterTurn } from './writer-turn.ts';

/** Gives other paths to members that have those of files on disk, by reading their containers again. */
export async function setMembersApart(
  view: CommitView,
  name: string,
  source: FolderSource,
  turn: WriterTurn,
): Promise<void> {
  const containers = await containersInConflict(view.segmentsOf(name));
  if (containers.size === 0) return;
  const folder = view.folder(name);
  const commit: DispatchRules['commit'] = (add, done) => {
    const remove = new Set(done.filter(([, { written }]) => written).map(([{ path }]) => path));
    return turn.writer.commitFolder({ folder, add, remove });
  };
  await new Dispatch(scanRules(folder, turn, commit), turn).feed(async (add) => {
    for (const path of containers) {
      // One that has gone is left to the next scan.
      const file = await source.file(path.slice(name.length + 1)).catch(() => undefined);
      if (file)
        await add({
          kind: 'index',
          path,
          bytes: file,
          size: file.size,
          modified: file.lastModified,
          shadowed: true,
          alone: true,
        });
    }
  });
}
