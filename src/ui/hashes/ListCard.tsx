import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FolderInfo } from '../../library/types/onceover.ts';
import { type HashList, LIST_FORMATS, type ListFormat } from '../../library/types/hashes.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { formatDateTime, plural } from '../kit/format.ts';
import { saveCsv, saveFile } from '../kit/save.ts';
import { Notice } from '../kit/states.tsx';
import { Card } from './Card.tsx';
import { Choice } from './Choice.tsx';
import { FindingsTable } from './FindingsTable.tsx';
import { lookAt, type Unseen, unseenOf } from './look.ts';
import { TaskState } from './TaskState.tsx';
import { useTask } from './useTask.ts';

export function ListCard({ folder }: { folder: FolderInfo }): VNode {
  const [format, setFormat] = useState<ListFormat>('sha256sum');
  const task = useTask<Omit<HashList, 'text'> & { unseen?: Unseen }>(`list ${folder.name}`);
  const save = (): void =>
    task.run(async () => {
      // A list from the last scan is of use too, so the browser is not made to ask.
      const unseen = folder.connection === 'connected' ? await lookAt(folder) : unseenOf(folder, '');
      const { text, ...summary } = await api.hashList(folder.name, format);
      (format === 'csv' ? saveCsv : saveFile)(`${folder.name}.${format}`, text);
      return { ...summary, unseen };
    });
  const unseen = task.value?.unseen;
  const omitted = task.value?.omitted.map(({ path, reason }) => ({ path, detail: reason })) ?? [];
  return (
    <Card title="Export a hash list" lead="A record of the folder, to check later or with other tools.">
      <div class="row fields">
        <Choice label="Format" options={LIST_FORMATS} value={format} onChange={setFormat} />
        <Button icon={Download} onClick={save}>
          Save the list
        </Button>
      </div>
      <TaskState task={task} doing="Making the list…" folder={folder} />
      {task.value && (
        <div role="status">
          <Notice tone={omitted.length > 0 || unseen ? 'warning' : 'success'}>
            Listed {plural(task.value.files, 'file')}.{' '}
            {unseen &&
              `The folder was not looked at, so this is how it was ${unseen.scannedAt ? `on ${formatDateTime(unseen.scannedAt)}` : 'when it was last read'}. `}
            {folder.excluded > 0 && 'What the folder’s patterns leave out is not in the list. '}
            {omitted.length > 0 && 'These have no hash in the list:'}
          </Notice>
        </div>
      )}
      {omitted.length > 0 && <FindingsTable label="Not in the list" findings={omitted} />}
    </Card>
  );
}
