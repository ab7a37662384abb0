import type { Job } from '../../ingest/job.ts';
import { languagesKey } from '../../ingest/recognised-pages.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import { Dispatch, type DispatchRules } from './dispatch.ts';
import { type KnownFile, knownFiles } from './known-files.ts';
import type { FolderSource } from '../folders/source.ts';
import { keptIn } from './ledger.ts';
import { areShadowed, keepable, membersByFile } from './members.ts';
import type { WriterTurn } from './writer-turn.ts';

const BUDGET_BYTES = 32 << 20;
/** Each file is a commit of its own, so small segments pile up. */
const MERGE_FROM = 10;
const NEEDS_PASSWORD_AGAIN = 'That needs its password again. Enter it in the folder’s list of passwords.';

/** The files with pages that have no text, or whose pages were recognised with other languages. */
export async function filesToRecognise(view: CommitView, folder: FolderRecord): Promise<KnownFile[]> {
  if (!folder.ocr) return [];
  const known = await knownFiles(view.segmentsOf(folder.name), folder, () => true);
  return [...known.values()].filter((file) => file.sha256 && isDue(file, folder));
}

const isDue = ({ pagesWithoutText, ocr }: Pick<KnownFile, 'pagesWithoutText' | 'ocr'>, folder: FolderRecord): boolean =>
  (pagesWithoutText > 0 || ocr !== '') && ocr !== languagesKey(folder.ocrLanguages);

export interface Recognition {
  view: CommitView;
  folder: FolderRecord;
  source: FolderSource;
  files: readonly KnownFile[];
  read(bytes: number): void;
  /** The file keeps what the ordinary scan found in it. */
  failed(job: Job, reason: string): void;
}

/** Reads files again with text recognition, in one worker. The caller holds the writer's lock. */
export function recognise({ view, folder, source, files, read, failed }: Recognition, turn: WriterTurn): Promise<void> {
  const { name, hashes, ocrLanguages } = folder;
  const rules: DispatchRules = {
    settings: { group: name, algorithms: ['sha256', ...hashes], ocrLanguages, budget: BUDGET_BYTES },
    workers: 1,
    mergeFrom: MERGE_FROM,
    windsDown: false,
    async commit(add, done) {
      const remove = new Set<string>();
      for (const [job, { path, bytesRead, written, readFailure, recalled }] of done) {
        read(bytesRead);
        if (written) remove.add(path);
        else failed(job, readFailure ?? 'Its content is no longer what was indexed. Verify the folder.');
        if (recalled?.some((file) => isDue(file, folder))) failed(job, NEEDS_PASSWORD_AGAIN);
      }
      return remove.size ? turn.writer.commitFolder({ folder, add, remove, keep: keptIn(done) }) : undefined;
    },
    giveUp: (job, reason) => void failed(job, reason),
  };
  return new Dispatch(rules, turn).feed(async (add) => {
    await source.reach();
    const paths = new Set(files.map(({ path }) => path));
    const membersOf = await membersByFile(view.segmentsOf(name), (path) => paths.has(path));
    for (const { path, size, modified, sha256 = '', pagesWithoutText, unlocked } of files) {
      // One that has gone or changed is left to the next scan.
      const file = await source.file(path.slice(name.length + 1)).catch(() => undefined);
      if (file?.size !== size || file.lastModified !== modified) continue;
      turn.task.counts.pagesTotal += Math.max(1, pagesWithoutText);
      const members = keepable(membersOf.get(path), (member) => isDue(member, folder));
      const shadowed = areShadowed(path, membersOf.get(path));
      const passwords = unlocked ? turn.keyring.passwords : undefined;
      await add({
        kind: 'recognise',
        path,
        bytes: file,
        size,
        modified,
        sha256,
        members,
        shadowed,
        passwords,
        alone: true,
      });
    }
  });
}
