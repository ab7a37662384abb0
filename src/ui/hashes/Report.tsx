import { Download, Plug, ScanSearch } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Button } from '../kit/Button.tsx';
import { formatCount, formatDateTime } from '../kit/format.ts';
import { OutdatedNotice, useOutdated } from '../kit/Outdated.tsx';
import { saveCsv } from '../kit/save.ts';
import { Notice } from '../kit/states.tsx';
import type { RepeatableAudit } from './audited.ts';
import { reportCsv, summaryOf, verdictsOf } from './findings.ts';
import { FindingsTable } from './FindingsTable.tsx';

export function Report({ audited }: { audited: RepeatableAudit }): VNode {
  const { report, subject, unseen, basis } = audited;
  const outdated = useOutdated(basis);
  const verdicts = useMemo(() => verdictsOf(report), [report]);
  const { tone, conclusion, reservations, remarks, isReadAnew } = summaryOf(
    audited,
    verdicts,
    outdated,
    formatDateTime,
  );
  return (
    <>
      <div role="status">
        <Notice tone={tone}>
          <p>
            <strong>{conclusion}</strong> {subject}
          </p>
          {reservations.map((reservation) => (
            <p class="remarks">{reservation}</p>
          ))}
          {unseen.length > 0 && (
            <Button class="notice-action" icon={Plug} onClick={() => audited.again({ choose: true })}>
              {unseen.some(({ isSnapshot }) => isSnapshot) ? 'Choose it again and audit' : 'Reconnect and audit'}
            </Button>
          )}
        </Notice>
      </div>
      {outdated && <OutdatedNotice again={() => audited.again()} />}
      <ul class="plain-list muted small remarks">
        {remarks.map((remark) => (
          <li>{remark}</li>
        ))}
      </ul>
      {verdicts.map(({ name, meaning, tone, count, findings }) => (
        <details key={name} open={tone === 'danger' || name === 'Unread lines'}>
          <summary>
            <strong>{name}</strong> <span class={`badge ${tone}`}>{formatCount(count)}</span>{' '}
            <span class="muted">{meaning}</span>
          </summary>
          <FindingsTable label={name} findings={findings} />
        </details>
      ))}
      <div class="row">
        {!isReadAnew && (
          <Button icon={ScanSearch} onClick={() => audited.again({ verify: true, choose: true })}>
            Read every byte and audit again
          </Button>
        )}
        <Button icon={Download} onClick={() => saveCsv('audit.csv', reportCsv(audited, outdated))}>
          Save the report
        </Button>
      </div>
    </>
  );
}
