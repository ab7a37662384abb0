import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { messageOf } from '../../document/errors.ts';
import type { Range } from '../../search/types.ts';
import { api } from '../api.ts';
import { plural } from '../kit/format.ts';
import { Marked } from '../kit/Marked.tsx';
import { Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import type { SearchRequest } from '../state/search.ts';
import { bodyStart, quotedRanges } from './quotes.ts';

const MOST_CHARACTERS = 100_000;

async function load(
  path: string,
  { query, matching }: SearchRequest,
): Promise<{ text: string; marks: Range[]; marked: Range[] }> {
  const within: Range = [0, MOST_CHARACTERS];
  const [{ text }, { spans }, found] = await Promise.all([
    api.excerpt(path, ...within),
    api.structure(path),
    query.trim() ? api.matches(path, query, { ...matching, within, limit: 5000 }) : undefined,
  ]);
  const marked = spans.filter(({ kind }) => kind === 'quote').map(({ start, end }): Range => [start, end]);
  return { text, marked, marks: found?.matches.map(({ start, end }) => [start, end]) ?? [] };
}

interface Props {
  path: string;
  request: SearchRequest;
  /** The start of the match that has been stepped to. */
  current?: number;
}

/** What a message says, with what it quotes folded unless the query matches there. */
export function Message({ path, request, current }: Props): VNode | null {
  const { value, error } = useAsync(() => load(path, request), [path, request]);
  const element = useRef<HTMLDivElement>(null);
  useEffect(
    () => element.current?.querySelector('mark.current')?.scrollIntoView({ block: 'nearest' }),
    [value, current],
  );
  if (error) return <Notice tone="warning">{messageOf(error)}</Notice>;
  if (!value) return null;

  const { text, marks, marked } = value;
  function passage(from: number, to: number): VNode | null {
    const whole = text.slice(from, to);
    const shown = whole.replace(/^\s*\n/, '');
    const offset = to - shown.length;
    return shown.trim() ? (
      <p dir="auto" data-at={offset}>
        <Marked text={shown.trimEnd()} marks={marks} offset={offset} current={current} />
      </p>
    ) : null;
  }
  const start = bodyStart(text);
  const quotes = quotedRanges(text, start, marked);
  return (
    <div class="message-text" ref={element} data-text-of={path}>
      {marks.some(([from]) => from < start) && <div class="muted">{passage(0, start)}</div>}
      {passage(start, quotes[0]?.[0] ?? text.length)}
      {quotes.map(([from, to], n) => (
        <>
          <details class="quoted" open={marks.some((mark) => mark[0] < to && mark[1] > from)}>
            <summary>{plural(text.slice(from, to).match(/.*\S.*/g)?.length ?? 0, 'quoted line')}</summary>
            {passage(from, to)}
          </details>
          {passage(to, quotes[n + 1]?.[0] ?? text.length)}
        </>
      ))}
      {text.length >= MOST_CHARACTERS && <p class="muted">This is its beginning. Its Text tab has all of it.</p>}
    </div>
  );
}
