import { Download, RefreshCw } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { AuditReport, ReadTimes } from '../../library/types/hashes.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount, formatDateTime } from '../kit/format.ts';
import { Notice } from '../kit/states.tsx';
import { folders } from '../state/library.ts';
import { reportCsv, verdictsOf } from './findings.ts';
import { FindingsTable } from './FindingsTable.tsx';
import { saveCsv } from '../kit/save.ts';

export interface ReportProps {
  /** One sentence on what was held against what. */
  subject: string;
  report: AuditReport;
  /** The folders that it is about, and when it was asked for. */
  about: string[];
  askedAt: number;
}

function whenRead({ oldest, newest }: ReadTimes): string {
  const [from, to] = [oldest, newest].map(formatDateTime);
  return `The files were last really read ${from === to ? `on ${from}` : `between ${from} and ${to}`}.`;
}

export function Report({ subject, report, about, askedAt, again }: ReportProps & { again: () => void }): VNode {
  const stale = folders.value?.some(({ name, scannedAt = 0 }) => about.includes(name) && scannedAt > askedAt);
  const verdicts = useMemo(() => verdictsOf(report), [report]);
  const worst = verdicts[0]?.tone ?? 'success';
  const conclusion = {
    danger: 'Some files are missing or have changed.',
    warning: 'Nothing is known to be missing or changed, but not everything could be checked.',
    accent: 'Nothing is missing or changed. Some files were moved or added.',
    success: 'Everything matches.',
  }[worst];
  return (
    <>
      <div role="status">
        <Notice tone={worst === 'accent' ? 'info' : worst}>
          <strong>{conclusion}</strong> {subject}
        </Notice>
      </div>
      {stale && (
        <Notice tone="warning">
          <p>There has been a scan since this report was made.</p>
          <Button class="notice-action" icon={RefreshCw} onClick={again}>
            Update the report
          </Button>
        </Notice>
      )}
      <ul class="plain-list muted small remarks">
        {report.read && <li>{whenRead(report.read)} Verify a folder to read it again.</li>}
        {report.notes.map((note) => (
          <li>{note}</li>
        ))}
      </ul>
      {verdicts.map(({ name, meaning, tone, findings }) => (
        <details key={name} open={tone === 'danger' || name === 'Unread lines'}>
          <summary>
            <strong>{name}</strong> <span class={`badge ${tone}`}>{formatCount(findings.length)}</span>{' '}
            <span class="muted">{meaning}</span>
          </summary>
          <FindingsTable label={name} findings={findings} />
        </details>
      ))}
      <div class="row">
        <Button icon={Download} onClick={() => saveCsv('audit.csv', reportCsv(subject, report))}>
          Save the report
        </Button>
      </div>
    </>
  );
}
