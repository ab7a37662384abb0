import type { AuditReport } from '../../library/types/hashes.ts';
import { basisOf } from '../kit/Outdated.tsx';
import type { Audited } from './findings.ts';
import { foldersCalled, lookAt, type LookOptions, type Unseen, unseenOf } from './look.ts';
import type { Task } from './useTask.ts';

export interface AuditRequest {
  /** One sentence on what is held against what. */
  subject: string;
  about: string[];
  /** Gets ready, and may refuse, before any folder is looked at. Gives what makes the report. */
  prepare(): Promise<() => Promise<AuditReport>>;
}

export interface RepeatableAudit extends Audited {
  again(options?: LookOptions): void;
}

/** Looks at the folders, then reports. While the browser asks for a permission, the last scan's report shows. */
export function runAudit(task: Task<RepeatableAudit>, request: AuditRequest, options?: LookOptions): void {
  const { subject, about } = request;
  const again = (next?: LookOptions): void => runAudit(task, request, next);
  task.run(async (meanwhile) => {
    const askedAt = Date.now();
    const [makeReport, known] = await Promise.all([request.prepare(), foldersCalled(about)]);
    const hidesNames = known.some(({ connection }) => connection !== 'snapshot');
    const audited = async (unseen: Unseen[]): Promise<RepeatableAudit> => {
      const basis = await basisOf(about);
      return { subject, askedAt, hidesNames, unseen, basis, report: await makeReport(), again };
    };

    if (known.some(({ connection }) => connection === 'needs-permission')) {
      // Whatever fails here fails again below.
      audited(known.map((folder) => unseenOf(folder, 'It has not been rescanned yet.'))).then(meanwhile, () => {});
    }
    // A click is good for one question, and only for a few seconds, so a folder that needs one goes first.
    const asksFirst = known.toSorted(
      (a, b) => Number(a.connection === 'connected') - Number(b.connection === 'connected'),
    );
    const unseen: Unseen[] = [];
    for (const folder of asksFirst) {
      const failure = await lookAt(folder, options);
      if (failure) unseen.push(failure);
    }
    return audited(unseen);
  });
}
