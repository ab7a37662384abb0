import { GitCompareArrows } from 'lucide-preact';
import type { VNode } from 'preact';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { useKept } from '../kit/useKept.ts';
import { type RepeatableAudit, runAudit } from './audited.ts';
import { Card } from './Card.tsx';
import { Choice } from './Choice.tsx';
import { Report } from './Report.tsx';
import { TaskState } from './TaskState.tsx';
import { useTask } from './useTask.ts';

export function CompareCard({ original, others }: { original: string; others: string[] }): VNode {
  const chosen = useKept(`backup of ${original}`, '');
  const copy = others.includes(chosen.value) ? chosen.value : others[0];
  const task = useTask<RepeatableAudit>(`compare ${original}`);
  const compare = (): void =>
    runAudit(task, {
      subject: `The backup “${copy}” was held against the original “${original}”.`,
      about: [original, copy],
      prepare: async () => () => api.compareFolders(original, copy),
    });
  return (
    <Card title="Is the backup complete?" lead="Hold another folder of the library against this one.">
      {others.length === 0 ? (
        <p>Add the backup as a second folder first.</p>
      ) : (
        <div class="row fields">
          <Choice label="Backup" options={others} value={copy} onChange={(name) => (chosen.value = name)} />
          <Button icon={GitCompareArrows} onClick={compare}>
            Compare
          </Button>
        </div>
      )}
      <TaskState task={task} doing="Rescanning both and comparing…" />
      {task.value && <Report audited={task.value} />}
    </Card>
  );
}
