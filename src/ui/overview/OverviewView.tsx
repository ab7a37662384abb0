import type { ComponentChildren, VNode } from 'preact';
import { nameOf, type Status } from '../../document/file.ts';
import type { Overview, Tally } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { Problems } from '../folders/Problems.tsx';
import { Button } from '../kit/Button.tsx';
import { formatCount, formatSize } from '../kit/format.ts';
import { Page } from '../kit/Page.tsx';
import { Failure, Loading, Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { useKept } from '../kit/useKept.ts';
import { STATUS_NAMES, TypeIcon, typeName } from '../kit/vocabulary.tsx';
import { type Clock, CLOCKS } from '../search/clock.ts';
import { dateBins, dateRange } from '../search/date-bins.ts';
import { withFilter, type FilterField } from '../search/query-text.ts';
import { folders, revision } from '../state/library.ts';
import { runSearch } from '../state/route.ts';
import { NO_SEARCH } from '../state/search.ts';
import { BarChart, type Bar } from './BarChart.tsx';
import './overview.css';

const MOST_FOLDERS = 13;
const MOST_YEARS = 18;

type Measure = 'files' | 'bytes';

function Card({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="card" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

function Charts({ overview, measure }: { overview: Overview; measure: Measure }): VNode {
  const barOf = (field: FilterField, tally: Tally, name = tally.value, icon?: VNode): Bar => ({
    name,
    icon,
    amount: tally[measure],
    figure: (measure === 'files' ? formatCount : formatSize)(tally[measure]),
    // A bar counts every copy, whatever the last search did.
    onClick: () =>
      runSearch({ ...NO_SEARCH, q: withFilter('', field, tally.value), copies: true, fileTimes: field === 'modified' }),
  });
  const largest = (tallies: Tally[]): Tally[] => tallies.toSorted((a, b) => b[measure] - a[measure]);
  const problems = overview.byProblem.reduce((sum, { files }) => sum + files, 0);
  const picked = folders.value?.length ?? 0;
  const totals = {
    'Files, unpacked': formatCount(overview.files),
    Size: formatSize(overview.bytes),
    Folders: formatCount(picked),
    'Could not be read': formatCount(problems),
  };
  const types = largest(overview.byType).map((type) =>
    barOf('type', type, typeName(type.value), <TypeIcon type={type.value} />),
  );
  const clock = useKept<Clock>('overview clock', 'when');
  const byYear = clock.value === 'when' ? overview.byWhenYear : overview.byYear;
  const years = dateBins(
    byYear.map(({ value, files }) => ({ value, count: files })),
    MOST_YEARS,
  ).map((bin): Bar => {
    const within = byYear.filter(({ value }) => value >= bin.value && value <= (bin.until ?? bin.value));
    const bytes = within.reduce((sum, year) => sum + year.bytes, 0);
    return {
      ...barOf(clock.value, { value: dateRange([bin], 0, 0), files: bin.count, bytes }, bin.name),
      stray: bin.stray,
    };
  });
  const places = largest(overview.byFolder)
    .slice(0, MOST_FOLDERS)
    .map((folder) => barOf('folder', folder, picked > 1 ? folder.value : nameOf(folder.value)));
  const causes = largest(overview.byProblem).map((cause) =>
    barOf('status', cause, STATUS_NAMES[cause.value as Status]),
  );
  return (
    <>
      <dl class="totals">
        {Object.entries(totals).map(([label, figure]) => (
          <div class="card">
            <dt class="muted">{label}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <div class="chart-pair">
        <Card title="By type">
          <BarChart bars={types} layout="rows" />
        </Card>
        <Card title={overview.byFolder.length > MOST_FOLDERS ? 'By folder, the largest' : 'By folder'}>
          <BarChart bars={places} layout="rows" />
        </Card>
      </div>
      <Card title="By year">
        <div class="row">
          {(['when', 'modified'] as const).map((one) => (
            <Button aria-pressed={clock.value === one} onClick={() => (clock.value = one)}>
              {CLOCKS[one].name}
            </Button>
          ))}
        </div>
        <BarChart bars={years} layout="columns" />
      </Card>
      <Card title="What could not be read">
        {problems === 0 ? (
          <Notice tone="success">No file is locked, damaged, unreadable or too large.</Notice>
        ) : (
          <>
            <BarChart bars={causes} layout="rows" />
            <Problems />
          </>
        )}
      </Card>
    </>
  );
}

export function OverviewView(): VNode {
  const measure = useKept<Measure>('overview measure', 'files');
  const { value, error, retry } = useAsync(() => api.overview(), [revision.value]);
  const choice = (choose: Measure, label: string): VNode => (
    <Button aria-pressed={measure.value === choose} onClick={() => (measure.value = choose)}>
      {label}
    </Button>
  );
  return (
    <Page
      title="Overview"
      lead="What the library holds, counting every copy and the files inside archives and mail. Choose a bar to list its files."
      actions={[choice('files', 'By number'), choice('bytes', 'By size')]}
    >
      {error ? (
        <Failure error={error} retry={retry} />
      ) : value ? (
        <Charts overview={value} measure={measure.value} />
      ) : (
        <Loading />
      )}
    </Page>
  );
}
