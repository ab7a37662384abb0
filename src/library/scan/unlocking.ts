import { outermostPath } from '../../document/file.ts';
import { takesPassword } from '../../extract/locked/problems.ts';
import type { StoredFile } from '../../fields/stored-files.ts';
import type { CommitView } from '../commits/commit-view.ts';
import { hasChanged, needOf, needsFolder } from '../commits/need.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import type { FolderSource } from '../folders/source.ts';
import { ReadError } from '../../ingest/read-file.ts';
import { Dispatch, type DispatchRules } from './dispatch.ts';
import { knownFiles } from './known-files.ts';
import { Ledger } from './ledger.ts';
import { areShadowed, keepable, membersByFile } from './members.ts';
import { scanRules } from './scan-rules.ts';
import type { WriterTurn } from './writer-turn.ts';

const BEHIND_A_LOCK = 'It lies in a locked file, whose password is needed too. Enter that one as well.';

export interface Unlocking {
  view: CommitView;
  folder: FolderRecord;
  source: FolderSource;
  /** Files and members for which `wantsPassword` holds. */
  files: readonly StoredFile[];
  passwords: readonly string[];
  /** Nothing was tried on this file or member, and the index has it as before. */
  failed(path: string, reason: string): void;
}

/** It is locked, or was unlocked and would be read better today. */
export const wantsPassword = (file: StoredFile, { hashes }: FolderRecord): boolean =>
  takesPassword(file) || (file.unlocked !== '' && needsFolder(needOf(file, { hashes, hasPasswords: true })));

/** Reads files again with passwords. The caller holds the writer's lock. */
export async function unlock(
  { view, folder, source, files, passwords, failed }: Unlocking,
  turn: WriterTurn,
): Promise<void> {
  const paths = new Set(files.map(({ path, depth }) => outermostPath(path, depth)));
  const segments = view.segmentsOf(folder.name);
  const [knownAt, membersOf] = await Promise.all([
    knownFiles(segments, folder, (path) => paths.has(path)),
    membersByFile(segments, (path) => paths.has(path)),
  ]);
  const ledger = new Ledger(folder, false, turn);
  const rules: DispatchRules = {
    ...scanRules(folder, turn, (add, done) => {
      for (const [, { path, readFailure, ownFailure, recalled = [] }] of done) {
        const reason = readFailure ?? ownFailure;
        if (reason) failed(path, reason);
        for (const member of recalled) if (member.status === 'encrypted') failed(member.path, BEHIND_A_LOCK);
      }
      return ledger.commit(add, done);
    }),
    giveUp: (job, reason) => void failed(job.path, reason),
  };
  await new Dispatch(rules, turn).feed(async (add) => {
    for (const [path, known] of knownAt) {
      const file = await source.file(path.slice(folder.name.length + 1)).catch((error: unknown) => {
        failed(path, new ReadError(error).message);
      });
      if (!file) continue;
      const onDisk = { path, bytes: file, size: file.size, modified: file.lastModified };
      const members = membersOf.get(path);
      const mayKeep = known.keepsMembers && !needsFolder(known.need) && !folder.membersInDoubt;
      ledger.before.set(path, known);
      await add({
        ...onDisk,
        kind: 'index',
        // What lies inside an unlocked file needs that file's password again.
        passwords: known.unlocked ? [...new Set([...passwords, ...turn.keyring.passwords])] : passwords,
        indexedAs: hasChanged(known, onDisk) ? undefined : known.sha256,
        holdsUnlocked: known.unlocked,
        members: mayKeep ? keepable(members, (member) => wantsPassword(member, folder)) : undefined,
        shadowed: areShadowed(path, members),
        alone: true,
      });
    }
  });
}
