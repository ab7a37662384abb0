import type { VNode } from 'preact';
import type { FileEntry } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { PathLink } from '../kit/PathLink.tsx';
import { Failure, Loading } from '../kit/states.tsx';
import { Table, type Column } from '../kit/Table.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { STATUS_NAMES } from '../kit/vocabulary.tsx';
import { revision } from '../state/library.ts';

const COLUMNS: Column<FileEntry>[] = [
  {
    heading: 'File, and why it could not be read',
    cell: ({ path, status, reason }) => (
      <>
        <PathLink path={path} />
        <p class="reason muted">
          <span class="badge warning">{STATUS_NAMES[status]}</span> {reason}
        </p>
      </>
    ),
  },
];

/** The files that could not be read, each with its reason: those of one folder, or of all. */
export function Problems({ folder }: { folder?: string }): VNode {
  const { value, error, retry } = useAsync(() => api.problems(), [revision.value]);
  if (error) return <Failure error={error} retry={retry} />;
  if (!value) return <Loading />;
  const rows = folder ? value.filter(({ path }) => path.startsWith(`${folder}/`)) : value;
  return <Table label={`Files that could not be read${folder ? ` in ${folder}` : ''}`} columns={COLUMNS} rows={rows} />;
}
