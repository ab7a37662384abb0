import { CopyCheck, Download, Folder } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DuplicateReport } from '../../library/types/hashes.ts';
import { duplicatesCsv } from '../../library/reports/duplicates-csv.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount, formatSize, plural } from '../kit/format.ts';
import { PathLink } from '../kit/PathLink.tsx';
import { Empty, Failure, Loading } from '../kit/states.tsx';
import { Table } from '../kit/Table.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { revision } from '../state/library.ts';
import { saveCsv } from '../kit/save.ts';

type Line = DuplicateReport['lines'][number];

const FIRST_PATHS = 4;
const MORE_PATHS = 200;

export function IdenticalFiles(): VNode {
  const { value, error, retry } = useAsync(() => api.duplicateReport(), [revision.value]);
  if (error) return <Failure error={error} retry={retry} />;
  if (!value) return <Loading />;
  if (value.lines.length === 0) return <Empty icon={CopyCheck} title="No two files are identical" />;
  return (
    <>
      <div class="row">
        <p class="grow">
          <strong>{formatSize(value.wasted)}</strong> wasted in {plural(value.lines.length, 'group')}
        </p>
        <Button icon={Download} onClick={() => saveCsv('duplicates.csv', duplicatesCsv(value))}>
          Export CSV
        </Button>
      </div>
      <Table
        label="Identical files and folders"
        rows={value.lines}
        columns={[
          { heading: 'Copies', cell: (line) => <Copies key={line.paths[0]} line={line} /> },
          { heading: 'Wasted', cell: ({ wasted }) => formatSize(wasted), numeric: true },
        ]}
      />
    </>
  );
}

function Copies({ line }: { line: Line }): VNode {
  const [shown, setShown] = useState(FIRST_PATHS);
  const { paths, size } = line;
  const folder = (path: string): VNode => (
    <span class="folder-path">
      <Folder size={14} aria-hidden /> <bdi>{path}/</bdi>
    </span>
  );
  return (
    <div class="paths">
      <span class="muted small">
        {line.kind === 'folders'
          ? `${plural(paths.length, 'folder')}, each with the same ${plural(line.files, 'file')}, ${formatSize(size)}`
          : `${plural(paths.length, 'file')} of ${formatSize(size)}`}
      </span>
      {paths.slice(0, shown).map((path) => (line.kind === 'folders' ? folder(path) : <PathLink path={path} />))}
      {line.kind === 'folders' && line.uncompared && <span class="muted small">{line.uncompared}</span>}
      {paths.length > shown && (
        <Button variant="quiet" onClick={() => setShown(shown + MORE_PATHS)}>
          {formatCount(paths.length - shown)} more
        </Button>
      )}
    </div>
  );
}
