import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { extensionOf } from '../../document/file.ts';
import type { FileDetails } from '../../library/types/onceover.ts';
import { Failure, Loading } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { chunkAt, chunkCount } from './chunks.ts';
import { loadChunk, TextChunk, type Chunk } from './TextChunk.tsx';
import type { Matches } from './useMatches.ts';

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

/** The stored text with its matches marked. Only a window of it is ever in the page. */
export function TextView({ file, matches }: { file: FileDetails; matches: Matches }): VNode {
  const { current, visit, find } = matches;
  const scroller = useRef<HTMLDivElement>(null);
  const lastChunk = chunkCount(file.textLength) - 1;
  const around = (chunk: number, jump: Span['jump']): Span => ({
    first: Math.max(0, chunk - 1),
    last: Math.min(lastChunk, chunk + 1),
    jump,
  });
  const [span, setSpan] = useState(() => around(chunkAt(current?.start ?? 0), 'match'));
  const [position, setPosition] = useState(span.first);
  const kept = useRef<{ find?: unknown; chunks: Chunk[] }>({ chunks: [] });
  /** An element in view, and where it lay before chunks came or went above it. */
  const anchor = useRef<{ element: HTMLElement; top: number }>(undefined);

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
    const chunks = await Promise.all(
      indexes.map(async (index) => reusable.find((chunk) => chunk.index === index) ?? loadChunk(file, index, find)),
    );
    kept.current = { find, chunks };
    return { chunks, jump: span.jump };
  }, [span, find]);

  useEffect(() => {
    if (!current) return;
    const chunk = chunkAt(current.start);
    const wanted = around(chunk, 'match');
    setSpan(wanted.first >= span.first && wanted.last <= span.last ? { ...span, jump: 'match' } : wanted);
  }, [current, visit]);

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
  const columnar = file.type === 'code' || file.type === 'spreadsheet' || COLUMNAR.includes(extensionOf(file.path));
  const currentIn = ({ start, text }: Chunk): number | undefined =>
    current && current.start < start + text.length && current.end > start ? current.start : undefined;
  return (
    <>
      <div
        ref={scroller}
        class={columnar ? 'text-view columnar' : 'text-view'}
        role="document"
        aria-label="Text of the file"
        lang={file.language || undefined}
        tabIndex={0}
        onScroll={followScroll}
        onKeyDown={onKeyDown}
      >
        {drawn.chunks.map((chunk) => (
          <TextChunk key={chunk.index} chunk={chunk} file={file} current={currentIn(chunk)} />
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

/** Scrolls only when the mark is not already well in view. */
function reveal(frame: HTMLElement, mark: HTMLElement | null): void {
  if (!mark) return;
  const top = mark.offsetTop - frame.scrollTop;
  if (top < 0 || top > frame.clientHeight * 0.85) frame.scrollTop = mark.offsetTop - frame.clientHeight / 3;
}
