import { RefreshCw } from 'lucide-preact';
import type { VNode } from 'preact';
import type { FolderInfo } from '../../library/types/onceover.ts';
import { HASH_NAMES, missingHashOf } from '../../library/reports/missing-hash.ts';
import { Button } from '../kit/Button.tsx';
import { messageOf } from '../../document/errors.ts';
import { Loading, Notice } from '../kit/states.tsx';
import { rescanFolder } from './rescan.ts';
import type { Task } from './useTask.ts';

/** A task's progress or failure. When `folder` lacks a hash, it offers the rescan and then tries again. */
export function TaskState({
  task,
  doing,
  folder,
}: {
  task: Omit<Task<unknown>, 'run'>;
  doing: string;
  folder?: FolderInfo;
}): VNode | null {
  if (task.running) return <Loading>{doing}</Loading>;
  if (!task.error) return null;
  const hash = missingHashOf(task.error);
  return (
    <div role="alert">
      <Notice tone={hash ? 'warning' : 'danger'}>
        <p>{messageOf(task.error)}</p>
        {hash && folder && (
          <Button
            class="notice-action"
            icon={RefreshCw}
            onClick={() => task.rerun(() => rescanFolder(folder, { hashes: [...new Set([...folder.hashes, hash])] }))}
          >
            Rescan with {HASH_NAMES[hash]}
          </Button>
        )}
      </Notice>
    </div>
  );
}
