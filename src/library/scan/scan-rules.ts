import type { Job } from '../../ingest/job.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import type { DispatchRules } from './dispatch.ts';
import type { WriterTurn } from './writer-turn.ts';

/** Memory for postings, shared among the workers. */
const BUDGET_BYTES = 104 << 20;
const MERGE_FROM = 60;

export function scanRules(
  { name, hashes }: FolderRecord,
  turn: WriterTurn,
  commit: DispatchRules['commit'],
): DispatchRules {
  const workers = turn.workforce.size;
  const budget = BUDGET_BYTES / Math.max(2, workers);
  const settings: DispatchRules['settings'] = { group: name, algorithms: ['sha256', ...hashes], budget };
  return { settings, workers, mergeFrom: MERGE_FROM, windsDown: true, commit, giveUp };
}

export function unreadable({ path, size, modified }: Pick<Job, 'path' | 'size' | 'modified'>, reason: string): Job {
  return { kind: 'unreadable', path, size, modified, reason };
}

/** The file is still hashed, unless that is what fails. */
function giveUp(job: Job, reason: string): Job {
  if (job.kind === 'hash' || job.kind === 'unreadable') return unreadable(job, reason);
  const { path, bytes, size, modified } = job;
  const verdict = { status: 'too-large', reason: `${reason} Verify the folder to try it again.` } as const;
  return { kind: 'hash', path, bytes, size, modified, verdict, alone: true };
}
