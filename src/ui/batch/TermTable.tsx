import { Download, Sheet } from 'lucide-preact';
import type { VNode } from 'preact';
import { nameOf } from '../../document/file.ts';
import type { TermRow } from '../../search/types.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount, plural } from '../kit/format.ts';
import { Outdated } from '../kit/Outdated.tsx';
import { Notice } from '../kit/states.tsx';
import { Table, type Column } from '../kit/Table.tsx';
import { attempt } from '../state/messages.ts';
import { navigate } from '../state/route.ts';
import { exportFiles, exportReport } from './export-report.ts';
import { runReport, searchFor, type Asked, type Report } from './run.ts';

interface Row extends TermRow {
  typed: string;
}

function columnsOf(asked: Asked): Column<Row>[] {
  const showHits = (row: Row, file = ''): void => navigate({ ...searchFor(row.term, asked), view: 'search', file });
  const count = (row: Row, value: number): VNode => (
    <span class={value ? undefined : 'muted'}>{row.error ? '–' : formatCount(value)}</span>
  );
  return [
    {
      heading: 'Term',
      cell: ({ typed, reading, hints = [], error }) => (
        <div class="reason">
          <bdi>{typed}</bdi>
          {reading && reading !== `“${typed}”` && <p class="muted small">{reading}</p>}
          {error && <p class="small term-error">Not searched. {error}</p>}
          {hints.map((hint) => (
            <p class="small term-hint">{hint}</p>
          ))}
        </div>
      ),
    },
    {
      heading: 'Hits',
      numeric: true,
      cell: (row) =>
        row.hits === 0 ? (
          count(row, 0)
        ) : (
          <button
            type="button"
            class="link"
            aria-label={`${plural(row.hits, 'file')} with ${row.typed}`}
            onClick={() => showHits(row)}
          >
            {formatCount(row.hits)}
          </button>
        ),
    },
    { heading: 'Unique', numeric: true, cell: (row) => count(row, row.unique) },
    { heading: 'With families', numeric: true, cell: (row) => count(row, row.withFamily) },
    {
      heading: 'Best hits',
      cell: (row) =>
        row.hits === 0 && !row.error ? (
          <span class="muted">Not found</span>
        ) : (
          row.best.map((path, at) => (
            <>
              {at > 0 && ' · '}
              <button type="button" class="link" title={path} onClick={() => showHits(row, path)}>
                <bdi>{nameOf(path)}</bdi>
              </button>
            </>
          ))
        ),
    },
  ];
}

export function TermTable({ report }: { report: Report }): VNode {
  const { asked, basis, total, totalWithFamily, searched, unread, scope } = report;
  const rows = report.rows.map((row, n) => ({ ...row, typed: asked.terms[n] }));
  const refused = rows.filter(({ error }) => error).length;
  return (
    <section class="card" aria-label="Hits by term">
      <Outdated basis={basis} again={() => void runReport(asked)} />
      <div class="row">
        <p class="grow" role="status">
          <strong>
            {formatCount(total)} of {plural(searched, 'file')}
          </strong>{' '}
          {total === 1 ? 'has' : 'have'} a term, or {formatCount(totalWithFamily)} with families.{' '}
          {formatCount(rows.filter(({ hits }) => hits > 0).length)} of {plural(rows.length, 'term')} found.
        </p>
        <Button icon={Download} onClick={() => exportReport(report)}>
          Export the report
        </Button>
        <Button icon={Sheet} onClick={() => attempt(() => exportFiles(report))}>
          Export each term’s files
        </Button>
      </div>
      {scope && <p class="muted small">Within: {scope.reading}</p>}
      {scope?.hints.map((hint) => (
        <Notice tone="warning">{hint}</Notice>
      ))}
      {refused > 0 && (
        <Notice tone="danger">
          {plural(refused, 'term')} could not be read, and the totals are without {refused === 1 ? 'it' : 'them'}.
        </Notice>
      )}
      {unread > 0 && (
        <Notice>
          The text of {plural(unread, 'file')} is missing in part or whole, so a term in it may not be counted.
        </Notice>
      )}
      <Table label="Terms and their hits" columns={columnsOf(asked)} rows={rows} />
      <p class="muted small">
        Every copy counts. A unique hit is one that no other term finds. A family is a mail with all its attachments.
      </p>
    </section>
  );
}
