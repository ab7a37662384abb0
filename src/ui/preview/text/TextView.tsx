import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { extensionOf } from '../../../document/file.ts';
import { Failure, Loading, Notice } from '../../kit/states.tsx';
import { useAsync } from '../../kit/useAsync.ts';
import { loadExcerpt } from '../excerpt.ts';
import { reveal } from '../marking.tsx';
import type { Outline } from '../outline.ts';
import type { Matches } from '../useMatches.ts';
import { CHUNK, Chunks } from './chunks.ts';
import { LineNumbers } from './line-numbers.ts';
import { TextChunk, type Chunk, type Look } from './TextChunk.tsx';

const MOST_CHUNKS = 10;
/** More text is fetched when the reader comes this near an end of what is drawn, in pixels. */
const EDGE = 600;
const COLUMNAR = ['log', 'csv', 'tsv'];

/** The chunks to draw, and where to scroll once they are. */
interface Span {
  first: number;
  last: number;
  jump?: 'match' | { chunk: number };
}

function lookOf({ file: { type, format, path }, spans }: Outline): Look {
  // JSON as the release read it has lines that the file has not.
  if (['code', 'escaped', 'latex'].includes(format) || spans[0]?.kind === 'source') return 'code';
  if (type === 'code' || type === 'spreadsheet' || COLUMNAR.includes(extensionOf(path)))
    return spans.length && format === 'html' ? 'document' : 'columnar';
  return spans.length > 0 ? 'document' : 'plain';
}

/** The stored text with its matches marked. Only a window of it is ever in the page. */
export function TextView({ outline, matches }: { outline: Outline; matches: Matches }): VNode {
  const { file, spans } = outline;
  const { current, find } = matches;
  const look = lookOf(outline);
  const [chunks, lines] = useMemo(
    () =>
      [
        new Chunks(file.textLength, spans, look === 'code' ? CHUNK.code : CHUNK.prose),
        new LineNumbers(file.path, spans),
      ] as const,
    [outline],
  );
  const scroller = useRef<HTMLDivElement>(null);
  const cutAt = spans.at(-1)?.kind === 'cut' ? spans[spans.length - 1].start : Infinity;
  const lastChunk = chunks.count - 1;
  const around = (chunk: number, jump: Span['jump']): Span => ({
    first: Math.max(0, chunk - 1),
    last: Math.min(lastChunk, chunk + 1),
    jump,
  });
  const [span, setSpan] = useState(() => around(chunks.near(current?.start ?? 0), 'match'));
  const [position, setPosition] = useState(span.first);
  const kept = useRef<{ find?: unknown; chunks: Chunk[] }>({ chunks: [] });
  /** An element in view, and where it lay before chunks came or went above it. */
  const anchor = useRef<{ element: HTMLElement; top: number }>(undefined);

  async function loadChunk(index: number): Promise<Chunk> {
    const excerpt = await loadExcerpt(file.path, chunks.fetchedRange(index), find);
    const shown = chunks.shownPart(index, excerpt.text);
    return {
      ...excerpt,
      ...shown,
      index,
      firstLine: look === 'code' && shown.start < cutAt ? await lines.at(shown.start) : undefined,
    };
  }

  const {
    value: drawn,
    error,
    loading,
    retry,
  } = useAsync(async () => {
    const reusable = kept.current.find === find ? kept.current.chunks : [];
    const indexes = Array.from({ length: span.last - span.first + 1 }, (_, n) => span.first + n).filter(
      (index) => index <= lastChunk,
    );
    const loaded = await Promise.all(
      indexes.map(async (index) => reusable.find((chunk) => chunk.index === index) ?? loadChunk(index)),
    );
    kept.current = { find, chunks: loaded };
    return { chunks: loaded, jump: span.jump };
  }, [span, find]);

  useEffect(() => {
    if (!current) return;
    const chunk = chunks.near(current.start);
    const wanted = around(chunk, 'match');
    setSpan(wanted.first >= span.first && wanted.last <= span.last ? { ...span, jump: 'match' } : wanted);
  }, [current]);

  useLayoutEffect(() => {
    const frame = scroller.current;
    if (!frame || !drawn) return;
    const { jump } = drawn;
    if (jump === 'match') reveal(frame, frame.querySelector('mark.current'));
    else if (jump)
      frame.scrollTop =
        jump.chunk === lastChunk ? frame.scrollHeight : (chunkElement(frame, jump.chunk)?.offsetTop ?? 0);
    else if (anchor.current?.element.isConnected)
      frame.scrollTop += anchor.current.element.offsetTop - anchor.current.top;
    followScroll();
  }, [drawn]);

  function followScroll(): void {
    const frame = scroller.current;
    if (!frame) return;
    const elements = [...frame.querySelectorAll<HTMLElement>('[data-chunk]')];
    const element = elements.findLast(({ offsetTop }) => offsetTop <= frame.scrollTop + 1) ?? elements.at(0);
    anchor.current = element && { element, top: element.offsetTop };
    if (loading || !element) return;
    const below = frame.scrollHeight - frame.scrollTop - frame.clientHeight;
    setPosition(below < 1 ? span.last : Number(element.dataset.chunk));
    if (below < EDGE && span.last < lastChunk) {
      // Nothing is dropped that is still near the view, or a tall screen would never settle.
      const spare = span.last - span.first + 1 >= MOST_CHUNKS && elements[1].offsetTop < frame.scrollTop - EDGE;
      setSpan({ first: span.first + Number(spare), last: span.last + 1 });
    } else if (frame.scrollTop < EDGE && span.first > 0) {
      const spare =
        span.last - span.first + 1 >= MOST_CHUNKS && below - elements[elements.length - 1].offsetHeight > EDGE;
      setSpan({ first: span.first - 1, last: span.last - Number(spare) });
    }
  }

  function jumpTo(chunk: number): void {
    setPosition(chunk);
    setSpan(around(chunk, { chunk }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Home' && event.key !== 'End') return;
    event.preventDefault();
    jumpTo(event.key === 'Home' ? 0 : lastChunk);
  }

  if (error) return <Failure title="The text could not be shown" error={error} retry={retry} />;
  if (!drawn) return <Loading />;
  const digits = String((drawn.chunks.at(-1)?.firstLine?.number ?? 0) + 200).length;
  const currentIn = ({ start, text }: Chunk): number | undefined =>
    current && current.start < start + text.length && current.end > start ? current.start : undefined;
  return (
    <>
      {drawn.chunks.some(({ start, text }) => start + text.length > cutAt) && (
        <Notice>
          This far into a long file, only its text is kept: not its layout, nor how it writes its escapes.
        </Notice>
      )}
      <div
        ref={scroller}
        class={`text-view ${look}`}
        style={{ '--digits': digits }}
        role="document"
        aria-label="Text of the file"
        lang={file.language || undefined}
        tabIndex={0}
        onScroll={followScroll}
        onKeyDown={onKeyDown}
      >
        {drawn.chunks.map((chunk) => (
          <TextChunk key={chunk.index} {...{ chunk, outline, look }} current={currentIn(chunk)} />
        ))}
      </div>
      {lastChunk >= MOST_CHUNKS && (
        <label class="text-position">
          Position
          <input
            type="range"
            max={lastChunk}
            value={position}
            onInput={(event) => jumpTo(event.currentTarget.valueAsNumber)}
          />
          <span aria-hidden>{Math.round((100 * position) / lastChunk)}%</span>
        </label>
      )}
    </>
  );
}

const chunkElement = (frame: HTMLElement, chunk: number): HTMLElement | null =>
  frame.querySelector(`[data-chunk="${chunk}"]`);
