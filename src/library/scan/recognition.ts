import type { Job } from '../../ingest/job.ts';
import { languagesKey } from '../../ingest/recognised-pages.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import { Dispatch, type Means, type Plan } from './dispatch.ts';
import { type KnownFile, knownFiles } from './known-files.ts';
import type { FolderSource } from '../folders/source.ts';

const BUDGET_BYTES = 32 << 20;
/** Each file is a commit of its own, so small segments pile up. */
const MERGE_FROM = 10;

/** The files with pages that have no text, or whose pages were recognised with other languages. */
export async function filesToRecognise(view: CommitView, folder: FolderRecord): Promise<KnownFile[]> {
  if (!folder.ocr) return [];
  const languages = languagesKey(folder.ocrLanguages);
  const known = await knownFiles(view.segmentsOf(folder.name), folder, () => true);
  return [...known.values()].filter(
    ({ sha256, pagesWithoutText, ocr }) => sha256 && (pagesWithoutText > 0 || ocr) && ocr !== languages,
  );
}

export interface Recognition {
  folder: FolderRecord;
  source: FolderSource;
  files: readonly KnownFile[];
  read(bytes: number): void;
  /** The file keeps what the ordinary scan found in it. */
  failed(job: Job, reason: string): void;
}

/** Reads files again with text recognition, in one worker. The caller holds the writer's lock. */
export function recognise({ folder, source, files, read, failed }: Recognition, means: Means): Promise<void> {
  const { name, hashes, ocrLanguages } = folder;
  const plan: Plan = {
    settings: { group: name, algorithms: ['sha256', ...hashes], ocrLanguages, budget: BUDGET_BYTES },
    workers: 1,
    mergeFrom: MERGE_FROM,
    async commit(add, done) {
      const remove = new Set<string>();
      for (const [job, { path, bytesRead, written, readFailure }] of done) {
        read(bytesRead);
        if (written) remove.add(path);
        else failed(job, readFailure ?? 'Its content is no longer what was indexed. Verify the folder.');
      }
      return remove.size ? means.writer.commitFolder({ folder, add, remove }) : undefined;
    },
    giveUp: (job, reason) => void failed(job, reason),
  };
  return new Dispatch(plan, means).run(async (add) => {
    await source.reach();
    for (const { path, size, modified, sha256, pagesWithoutText } of files) {
      // One that has gone or changed is left to the next scan.
      const file = await source.file(path.slice(name.length + 1)).catch(() => undefined);
      if (file?.size !== size || file.lastModified !== modified) continue;
      means.task.counts.pagesTotal += Math.max(1, pagesWithoutText);
      await add({ path, file, size, modified, onlyIf: sha256, alone: true });
    }
  });
}
