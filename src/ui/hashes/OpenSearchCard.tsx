import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { plural } from '../kit/format.ts';
import { saveStream } from '../kit/save.ts';
import { Notice } from '../kit/states.tsx';
import { useKept } from '../kit/useKept.ts';
import { Card } from './Card.tsx';
import { type ExportProgress, writeOpenSearchZip } from './opensearch-zip.ts';
import { TaskState } from './TaskState.tsx';
import { useTask } from './useTask.ts';

const START: ExportProgress = { zips: 0, bulkFiles: 0, files: 0 };

export function OpenSearchCard(): VNode {
  const task = useTask<ExportProgress>('opensearch');
  const files = useKept('opensearch files', 0);
  const rest = useKept<ExportProgress | undefined>('opensearch rest', undefined);
  const unfinished = rest.value;
  const save = (): void =>
    task.run(async () => {
      let progress = unfinished ?? START;
      files.value = progress.files;
      await saveStream(`onceover-opensearch${unfinished ? `-${unfinished.zips + 1}` : ''}.zip`, async (to) => {
        progress = await writeOpenSearchZip(api, to, progress, { onProgress: (now) => (files.value = now.files) });
      });
      rest.value = progress.cursor === undefined ? undefined : progress;
      return progress;
    });
  return (
    <Card
      title="Export to OpenSearch"
      lead="The whole library, with its text, as a zip of bulk files and an index mapping. Onceover itself sends nothing."
    >
      <div class="row">
        <Button icon={Download} disabled={task.running} onClick={save}>
          {unfinished ? 'Save the next zip' : 'Save the bulk files'}
        </Button>
      </div>
      <TaskState task={task} doing={`Exporting… ${plural(files.value, 'file')} so far`} />
      {task.value && (
        <div role="status">
          <Notice tone={unfinished ? 'warning' : 'success'}>
            Exported {plural(task.value.files, 'file')} in {plural(task.value.bulkFiles, 'bulk file')}.
            {unfinished && ' The zip is full: save the next one for the rest.'}
          </Notice>
        </div>
      )}
    </Card>
  );
}
