// The report outlives its view, so that Back from one term's hits finds the table as it was.
import { signal } from '@preact/signals';
import { isAbort } from '../../document/errors.ts';
import type { TermReport } from '../../search/types.ts';
import { api } from '../api.ts';
import { basisOfHits, type Basis } from '../kit/Outdated.tsx';
import { NO_SEARCH, type Search } from '../state/search.ts';
import { queryOf, type LineKind } from './terms.ts';

const CHANNEL = 'term report';
const NOT_READ_IN_FULL = 'status:(encrypted OR damaged OR unreadable OR too-large OR no-text)';

export interface Asked {
  terms: string[];
  kind: LineKind;
  scope: string;
}

export interface Report extends TermReport {
  asked: Asked;
  basis: Basis;
  madeAt: Date;
  /** Files in the scope whose text is missing in part or whole. */
  unread: number;
}

export const list = signal('');
export const lineKind = signal<LineKind>('phrase');
export const scope = signal('');
export const running = signal(false);
export const report = signal<Report | undefined>(undefined);
export const failure = signal<unknown>(undefined);

let runs = 0;

/** The search whose total is a query's count in the report. */
export function searchFor(query: string, asked: Asked): Search {
  const q = asked.scope.trim() ? `(${query}) AND (${asked.scope})` : query;
  return {
    ...NO_SEARCH,
    q,
    legal: asked.kind === 'legal',
    all: asked.kind === 'query' || asked.kind === 'words',
    copies: true,
  };
}

/** A newer report on the channel takes the place of the one under way. */
export const stopReport = (): void => void api.termReport([], { channel: CHANNEL }).catch(() => {});

export async function runReport(asked: Asked): Promise<void> {
  const run = ++runs;
  const options = { syntax: asked.kind === 'legal' ? 'legal' : 'standard', scope: asked.scope } as const;
  running.value = true;
  failure.value = undefined;
  try {
    const queries = asked.terms.map((term) => queryOf(term, asked.kind));
    const basis = await basisOfHits([asked.scope, ...queries]);
    const unread = (await api.termReport([NOT_READ_IN_FULL], { ...options, channel: CHANNEL })).total;
    const made = await api.termReport(queries, { ...options, channel: CHANNEL });
    report.value = { ...made, asked, basis, madeAt: new Date(), unread };
  } catch (error) {
    if (!isAbort(error)) failure.value = error;
  }
  if (run === runs) running.value = false;
}
