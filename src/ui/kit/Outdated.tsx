import { RefreshCw } from 'lucide-preact';
import type { VNode } from 'preact';
import { api } from '../api.ts';
import { asksReview, reviewRevision, revision } from '../state/library.ts';
import { Button } from './Button.tsx';
import { Notice } from './states.tsx';
import { useAsync } from './useAsync.ts';

/** What a report rests on. */
export interface Basis {
  /** Absent when it is about the whole library. */
  folders?: string[];
  stamp: string;
  /** The revision of tags and notes, if it asks for them. */
  reviewed?: number;
}

/** Take it before the report is made, so that a change meanwhile shows too. */
export const basisOf = async (folders?: string[]): Promise<Basis> => ({ folders, stamp: await api.stamp(folders) });

/** For a report on the hits of these queries. */
export async function basisOfHits(queries: string[]): Promise<Basis> {
  const reviewed = queries.some((query) => asksReview({ query })) ? reviewRevision.peek() : undefined;
  return { ...(await basisOf()), reviewed };
}

export const hasChangedSince = async ({ folders, stamp, reviewed }: Basis): Promise<boolean> =>
  (reviewed !== undefined && reviewed !== reviewRevision.peek()) || (await api.stamp(folders)) !== stamp;

export function useOutdated(basis: Basis): boolean {
  const inputs = [basis, revision.value, basis.reviewed !== undefined && reviewRevision.value];
  const { value } = useAsync(async () => ({ basis, changed: await hasChangedSince(basis) }), inputs);
  return value?.basis === basis && value.changed;
}

/** Says so once files have come, gone or changed under a report. `again` makes the report anew. */
export function Outdated({ basis, again }: { basis: Basis; again: () => void }): VNode | null {
  return useOutdated(basis) ? <OutdatedNotice again={again} /> : null;
}

export function OutdatedNotice({ again }: { again: () => void }): VNode {
  return (
    <Notice tone="warning">
      <p>The library has changed since this report was made.</p>
      <Button class="notice-action" icon={RefreshCw} onClick={again}>
        Update the report
      </Button>
    </Notice>
  );
}
