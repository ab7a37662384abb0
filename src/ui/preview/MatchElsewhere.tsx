import type { VNode } from 'preact';
import type { Match } from '../../search/types.ts';
import { useAsync } from '../kit/useAsync.ts';
import { loadExcerpt } from './excerpt.ts';
import { extrasOf, piece } from './marking.tsx';
import type { Outline } from './outline.ts';
import type { FindMatches } from './useMatches.ts';

const CONTEXT = { before: 80, after: 200 };

interface Props {
  outline: Outline;
  match: Match;
  find: FindMatches;
  /** Says where it is not. */
  children: string;
}

/** A match with its line, for a view that does not show the text that it is in. */
export function MatchElsewhere({ outline: { file }, match, find, children }: Props): VNode | null {
  const { value, loading } = useAsync(
    () => loadExcerpt(file.path, [Math.max(0, match.start - CONTEXT.before), match.start + CONTEXT.after], find),
    [match.start, find],
  );
  if (!value || loading) return null;
  const { start, text } = value;
  const from = text.lastIndexOf('\n', match.start - start) + 1;
  const to = text.indexOf('\n', match.end - start);
  const passage = { ...value, current: match.start, extras: extrasOf(file.path) };
  return (
    <p class="match-elsewhere">
      <strong>{children}</strong> <bdi>{piece(passage, start + from, start + (to < 0 ? text.length : to))}</bdi>
    </p>
  );
}
