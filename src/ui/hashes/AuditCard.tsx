import type { VNode } from 'preact';
import type { FolderInfo } from '../../library/types/onceover.ts';
import { decodeList, refuseLongList } from '../../library/reports/list-text.ts';
import { api } from '../api.ts';
import { Card } from './Card.tsx';
import { FileDrop } from './FileDrop.tsx';
import { Report, type ReportProps } from './Report.tsx';
import { TaskState } from './TaskState.tsx';
import { useTask } from './useTask.ts';

export function AuditCard({ folder }: { folder: FolderInfo }): VNode {
  const task = useTask<ReportProps>();
  const audit = (file: File): void =>
    task.run(async () => {
      refuseLongList(file.size);
      const list = decodeList(new Uint8Array(await file.arrayBuffer()));
      const askedAt = Date.now();
      const report = await api.audit(folder.name, list, { skipBadLines: true });
      return {
        report,
        askedAt,
        about: [folder.name],
        subject: `The folder “${folder.name}” was held against the list “${file.name}”.`,
      };
    });
  return (
    <Card
      title="Audit against a list"
      lead="From sha256sum, md5sum, sha1sum, b3sum, hashdeep, PowerShell or certutil; BSD tags, a BagIt manifest or CSV."
    >
      <FileDrop choose="Choose a hash list" onFile={audit} />
      <TaskState task={task} doing="Auditing…" folder={folder} />
      {task.value && <Report {...task.value} again={() => task.rerun()} />}
    </Card>
  );
}
