import type { VNode } from 'preact';
import type { LookUp } from '../../library/types/hashes.ts';
import { api } from '../api.ts';
import { plural } from '../kit/format.ts';
import { type Basis, basisOf, Outdated } from '../kit/Outdated.tsx';
import { PathLink } from '../kit/PathLink.tsx';
import { Notice } from '../kit/states.tsx';
import { Table } from '../kit/Table.tsx';
import { Card } from './Card.tsx';
import { FileDrop } from './FileDrop.tsx';
import { NearTable } from './NearTable.tsx';
import { TaskState } from './TaskState.tsx';
import { useTask } from './useTask.ts';

type Found = LookUp & { name: string; basis: Basis };

export function LookUpCard(): VNode {
  const task = useTask<Found>('look up');
  const lookUp = (file: File): void =>
    task.run(async () => ({ basis: await basisOf(), ...(await api.lookUp(file)), name: file.name }));
  return (
    <Card title="Do I have this?" lead="Find a file’s copies and near copies. It is not added to the library.">
      <FileDrop choose="Choose a file" onFile={lookUp} />
      <TaskState task={task} doing="Reading the file…" />
      {task.value && <Outdated basis={task.value.basis} again={() => task.rerun()} />}
      {task.value && <Answer {...task.value} />}
    </Card>
  );
}

function Answer({ name, text, copies, nearCopies }: Found): VNode {
  const near =
    text === ''
      ? 'It has no text to find near copies by.'
      : `${nearCopies.length > 0 ? plural(nearCopies.length, 'other file has', 'other files have') : 'No other file has'} nearly the same text.`;
  const rows = nearCopies.map(({ path, resemblance }) => ({
    left: { name, text },
    right: { name: path },
    resemblance,
  }));
  return (
    <>
      <div role="status">
        <Notice tone={copies.length > 0 ? 'success' : 'info'}>
          You have {copies.length > 0 ? plural(copies.length, 'copy', 'copies') : 'no copy'} of <bdi>{name}</bdi>.{' '}
          {near}
        </Notice>
      </div>
      {copies.length > 0 && (
        <Table
          label="Copies"
          rows={copies}
          columns={[{ heading: 'Identical copies', cell: (path) => <PathLink path={path} /> }]}
        />
      )}
      {rows.length > 0 && <NearTable label="Near copies" rows={rows} />}
    </>
  );
}
