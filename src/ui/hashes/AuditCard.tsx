import type { VNode } from 'preact';
import type { FolderInfo } from '../../library/types/onceover.ts';
import { decodeList, refuseLongList } from '../../library/reports/list-text.ts';
import { api } from '../api.ts';
import { type RepeatableAudit, runAudit } from './audited.ts';
import { Card } from './Card.tsx';
import { FileDrop } from './FileDrop.tsx';
import { Report } from './Report.tsx';
import { TaskState } from './TaskState.tsx';
import { useTask } from './useTask.ts';

export function AuditCard({ folder }: { folder: FolderInfo }): VNode {
  const { name } = folder;
  const task = useTask<RepeatableAudit>(`audit ${name}`);
  const audit = (file: File): void => {
    // Read once: the file cannot be read again after it has changed.
    const reading = (async () => {
      refuseLongList(file.size);
      return decodeList(new Uint8Array(await file.arrayBuffer()));
    })();
    runAudit(task, {
      subject: `The folder “${name}” was held against the list “${file.name}”.`,
      about: [name],
      prepare: () => reading.then((list) => () => api.audit(name, list, { skipBadLines: true })),
    });
  };
  return (
    <Card
      title="Audit against a list"
      lead="From sha256sum, md5sum, sha1sum, b3sum, hashdeep, PowerShell or certutil; BSD tags, a BagIt manifest or CSV."
    >
      <FileDrop choose="Choose a hash list" onFile={audit} />
      <TaskState task={task} doing="Rescanning and auditing…" folder={folder} />
      {task.value && <Report audited={task.value} />}
    </Card>
  );
}
