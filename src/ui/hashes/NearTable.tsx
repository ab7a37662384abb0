import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { percentOf } from '../../library/reports/duplicates-csv.ts';
import { Button } from '../kit/Button.tsx';
import { PathLink } from '../kit/PathLink.tsx';
import { Table } from '../kit/Table.tsx';
import { type Side, SideBySide } from './SideBySide.tsx';

export interface NearRow {
  left: Side;
  right: Side;
  resemblance: number;
}

/** With `both`, the rows do not share their left file, so it is named too. */
export function NearTable({ label, rows, both }: { label: string; rows: NearRow[]; both?: boolean }): VNode {
  const [compared, setCompared] = useState<NearRow>();
  const files = ({ left, right }: NearRow): VNode => (
    <div class="paths">
      {both && <PathLink path={left.name} />}
      <PathLink path={right.name} />
    </div>
  );
  const likeness = (row: NearRow): VNode => (
    <div class="row likeness">
      {percentOf(row.resemblance)}%
      <Button aria-label={`Compare ${row.left.name} with ${row.right.name}`} onClick={() => setCompared(row)}>
        Compare
      </Button>
    </div>
  );
  return (
    <>
      <Table
        label={label}
        rows={rows}
        columns={[
          { heading: both ? 'Files' : 'Near copies', cell: files },
          { heading: both ? 'Alike, about' : 'Alike', cell: likeness, numeric: true },
        ]}
      />
      {compared && <SideBySide left={compared.left} right={compared.right} onClose={() => setCompared(undefined)} />}
    </>
  );
}
