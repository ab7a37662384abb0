import { Download, FileUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { nameOf } from '../../document/file.ts';
import { Button } from '../kit/Button.tsx';
import { chooseFiles } from '../kit/choose-files.ts';
import { formatCount, formatSize, plural } from '../kit/format.ts';
import { Page } from '../kit/Page.tsx';
import { Table, type Column } from '../kit/Table.tsx';
import { attempt } from '../state/messages.ts';
import { navigate } from '../state/route.ts';
import { NO_SEARCH } from '../state/search.ts';
import { batch, exportBatch, list, reading, runBatch, stopBatch, type TermResult } from './run.ts';
import { termsOf, type Reading } from './terms.ts';

const LARGEST_LIST = 2 * 2 ** 20;
const READINGS: Record<Reading, string> = {
  phrase: 'these very words in a row',
  words: 'these words in any order',
  query: 'a query, with its operators',
};

function showHits({ query }: TermResult, file = ''): void {
  navigate({ ...NO_SEARCH, view: 'search', q: query, file, copies: true });
}

const COLUMNS: Column<TermResult>[] = [
  { heading: 'Term', cell: ({ term }) => <bdi class="reason">{term}</bdi> },
  {
    heading: 'Files',
    numeric: true,
    cell: (row) =>
      row.total ? (
        <button
          type="button"
          class="link"
          aria-label={`${plural(row.total, 'file')} with ${row.term}`}
          onClick={() => showHits(row)}
        >
          {formatCount(row.total)}
        </button>
      ) : (
        <span class="muted">{row.total ?? '–'}</span>
      ),
  },
  {
    heading: 'Best hits',
    cell: (row) => (
      <>
        {row.best.map((path, at) => (
          <>
            {at > 0 && ' · '}
            <button type="button" class="link" title={path} onClick={() => showHits(row, path)}>
              <bdi>{nameOf(path)}</bdi>
            </button>
          </>
        ))}
        {row.note ? <p class="reason">{row.note}</p> : row.total === 0 && <span class="muted">Not found</span>}
      </>
    ),
  },
];

async function loadList(): Promise<void> {
  const file = (await chooseFiles())?.at(0);
  if (!file) return;
  if (file.size > LARGEST_LIST) throw new Error(`${file.name} is over ${formatSize(LARGEST_LIST)}. Split the list.`);
  const { decodeBytes } = await import('../../extract/text/decode.ts');
  const { isText } = await import('../../extract/text/sniff.ts');
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes.length > 0 && !isText(bytes, true))
    throw new Error(`${file.name} is not plain text. Save the list as text or CSV, one term a line.`);
  list.value = await decodeBytes(bytes);
}

function Outcome({ terms, done, running }: NonNullable<typeof batch.value>): VNode {
  const found = done.filter(({ total }) => total).length;
  const left = done.length < terms ? ` Stopped with ${formatCount(terms - done.length)} not searched.` : '';
  return (
    <section class="card" aria-label="Hits by term">
      <div class="row">
        <p class="grow" role="status">
          {running ? 'Searching…' : `${formatCount(found)} of ${plural(done.length, 'term')} found.${left}`}
        </p>
        <Button icon={Download} disabled={running} onClick={() => attempt(() => exportBatch(done))}>
          Export as CSV
        </Button>
      </div>
      {running && <progress aria-label="Terms searched" value={done.length} max={terms} />}
      <Table label="Terms and their hits" columns={COLUMNS} rows={done} />
    </section>
  );
}

export function BatchView(): VNode {
  const terms = termsOf(list.value).length;
  return (
    <Page title="Batch search" lead="Look for a whole list of names or terms at once, and see which files hold each.">
      <div class="card">
        <label class="field">
          Names or terms, one a line
          <textarea
            rows={7}
            dir="auto"
            spellcheck={false}
            value={list.value}
            onInput={(event) => (list.value = event.currentTarget.value)}
          />
        </label>
        <div class="row">
          {batch.value?.running ? (
            <Button onClick={stopBatch}>Stop</Button>
          ) : (
            <Button variant="primary" disabled={terms === 0} onClick={runBatch}>
              {terms === 0 ? 'Search the list' : `Search ${plural(terms, 'term')}`}
            </Button>
          )}
          <Button icon={FileUp} onClick={() => attempt(loadList)}>
            Load a list
          </Button>
          <span class="grow" />
          <label class="row">
            Each line is
            <select value={reading.value} onChange={(event) => (reading.value = event.currentTarget.value as Reading)}>
              {Object.entries(READINGS).map(([value, name]) => (
                <option value={value}>{name}</option>
              ))}
            </select>
          </label>
        </div>
      </div>
      {batch.value && <Outcome {...batch.value} />}
    </Page>
  );
}
