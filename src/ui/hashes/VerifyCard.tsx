import { Download, ShieldCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import type { FolderInfo, ScanResult, SilentChange } from '../../library/types/onceover.ts';
import { csvOf } from '../../library/reports/csv.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount, formatDateTime, formatSize, plural } from '../kit/format.ts';
import { type Basis, basisOf, Outdated } from '../kit/Outdated.tsx';
import { Notice } from '../kit/states.tsx';
import { Card } from './Card.tsx';
import { FindingsTable } from './FindingsTable.tsx';
import { rescanFolder } from './rescan.ts';
import { saveCsv } from '../kit/save.ts';
import { TaskState } from './TaskState.tsx';
import { useTask } from './useTask.ts';

export function VerifyCard({ folder }: { folder: FolderInfo }): VNode {
  const task = useTask<ScanResult & { silent: number; unread: number; basis: Basis }>(`verify ${folder.name}`);
  const verify = (): void =>
    task.run(async () => {
      const start = Date.now();
      const result = await rescanFolder(folder, { verify: true });
      const [folders, problems] = await Promise.all([api.folders(), api.problems()]);
      const { silentChanges, unlisted, hidden, beingWritten } =
        folders.find(({ name }) => name === folder.name) ?? folder;
      // A file in a format that has no reader is `unreadable` too, but its bytes were read and verified.
      const unreadable = problems.filter(
        ({ path, status, hashes }) => status === 'unreadable' && !hashes.sha256 && path.startsWith(`${folder.name}/`),
      );
      const silent = silentChanges.filter(({ foundAt }) => foundAt >= start).length;
      return {
        ...result,
        silent,
        unread: unreadable.length + unlisted.length + hidden.length + beingWritten.length,
        basis: await basisOf([folder.name]),
      };
    });
  const { value } = task;
  return (
    <Card title="Verify" lead="Read every file again, to catch content that changed while its size and time did not.">
      <div class="row">
        <Button icon={ShieldCheck} disabled={task.running} onClick={verify}>
          Verify now
        </Button>
      </div>
      <TaskState task={task} doing="Reading every file…" />
      {value && (
        <div role="status">
          <Notice tone={value.silent > 0 ? 'danger' : value.unread > 0 ? 'warning' : 'success'}>
            <strong>{value.silent > 0 ? plural(value.silent, 'file') : 'No file'} changed silently.</strong> Read{' '}
            {formatSize(value.bytesRead)}: {formatCount(value.unchanged)} unchanged, {formatCount(value.changed)}{' '}
            changed, {formatCount(value.added)} added, {formatCount(value.removed)} removed.
            {value.unread > 0 &&
              ` ${plural(value.unread, 'file or sub-folder', 'files or sub-folders')} could not be read.`}
          </Notice>
        </div>
      )}
      {value && <Outdated basis={value.basis} again={verify} />}
      {folder.silentChanges.length > 0 && <SilentChanges changes={folder.silentChanges} />}
    </Card>
  );
}

function SilentChanges({ changes }: { changes: SilentChange[] }): VNode {
  const findings = changes.map(({ path, before, after, foundAt }) => ({
    path,
    detail: `Found on ${formatDateTime(foundAt)}\nSHA-256 before: ${before}\nSHA-256 after: ${after}`,
  }));
  const save = (): void => {
    const rows = changes.map(({ path, before, after, foundAt }) => [
      path,
      before,
      after,
      new Date(foundAt).toISOString(),
    ]);
    saveCsv('silent-changes.csv', csvOf(['path', 'sha256 before', 'sha256 after', 'found'], rows));
  };
  return (
    <>
      <h4>Changed while their size and time did not</h4>
      <FindingsTable label="Silent changes" findings={findings} />
      <div class="row">
        <Button icon={Download} onClick={save}>
          Save the silent changes
        </Button>
      </div>
    </>
  );
}
