import type { VNode } from 'preact';
import type { FolderInfo } from '../../library/types/onceover.ts';
import { Button } from '../kit/Button.tsx';
import { Table } from '../kit/Table.tsx';
import { refreshFolder } from './add.ts';

export function HiddenNames({ folder }: { folder: FolderInfo }): VNode {
  const { name, hidden } = folder;
  const forget = (path: string): VNode => (
    <Button
      variant="quiet"
      aria-label={`${path} is renamed or gone`}
      onClick={() => refreshFolder(folder, { hidden: hidden.filter((other) => other !== path) })}
    >
      Renamed or gone
    </Button>
  );
  return (
    <>
      <p class="muted">
        These cannot be searched until they are renamed. The rules are at the foot of this page. Only a drop shows them,
        so after a restart, drop the folder here again to bring the list up to date.
      </p>
      <Table
        label={`Hidden names in ${name}`}
        columns={[
          { heading: 'Path', cell: (path) => <bdi class="reason">{path}</bdi> },
          { heading: 'Strike off', cell: forget, numeric: true },
        ]}
        rows={hidden}
      />
    </>
  );
}
