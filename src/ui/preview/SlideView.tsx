import { ChevronLeft, ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Range } from '../../search/types.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount } from '../kit/format.ts';
import { Failure, Loading } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { loadExcerpt, type Excerpt } from './excerpt.ts';
import { extrasOf, reveal } from './marking.tsx';
import { MatchElsewhere } from './MatchElsewhere.tsx';
import type { Outline } from './outline.ts';
import { blocks } from './text/blocks.tsx';
import type { Matches } from './useMatches.ts';

/** The most text that one slide is drawn with. */
const LONGEST = 100_000;
const STEPS: Readonly<Record<string, number | undefined>> = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };

/** The ranges of each slide's text, by its number less one. A chart's text may come long after the rest. */
function slidesOf({ places, file }: Outline): Range[][] {
  const all = [...places];
  const slides: Range[][] = [];
  for (const [n, [start, { slide }]] of all.entries()) {
    if (slide) (slides[slide - 1] ??= []).push([start, all[n + 1]?.[0] ?? file.textLength]);
  }
  return slides;
}

/** One slide at a time, with its notes below it. */
export function SlideView({ outline, matches }: { outline: Outline; matches: Matches }): VNode {
  const { file, spans } = outline;
  const { current, find } = matches;
  const slides = useMemo(() => slidesOf(outline), [outline]);
  const [number, setNumber] = useState(current?.slide ?? 1);
  const scroller = useRef<HTMLDivElement>(null);
  const { value, error, retry } = useAsync(async () => {
    const ranges = (slides[number - 1] ?? []).map(([start, end]): Range => [start, Math.min(end, start + LONGEST)]);
    return { number, excerpts: await Promise.all(ranges.map((range) => loadExcerpt(file.path, range, find))) };
  }, [number, slides, find]);

  useLayoutEffect(() => setNumber(current?.slide ?? number), [current]);
  useLayoutEffect(() => {
    if (!scroller.current) return;
    scroller.current.scrollTop = 0;
    reveal(scroller.current, scroller.current.querySelector('mark.current'));
  }, [value, current]);

  const step = (by: number): void => setNumber(Math.max(1, Math.min(slides.length, number + by)));
  function onKeyDown(event: KeyboardEvent): void {
    const { scrollHeight, clientHeight } = scroller.current!;
    const by = STEPS[event.key];
    if (!by || event.altKey || (event.key.startsWith('Page') && scrollHeight > clientHeight)) return;
    event.preventDefault();
    step(by);
  }

  if (error) return <Failure title="The slide could not be shown" error={error} retry={retry} />;
  if (!value) return <Loading />;
  const extras = extrasOf(file.path);
  const [face, notes]: VNode[][] = [[], []];
  const draw = (into: VNode[], excerpt: Excerpt, from: number, to: number): unknown =>
    from < to && into.push(blocks({ ...excerpt, current: current?.start, extras }, spans, from, to));
  for (const excerpt of value.excerpts) {
    const end = excerpt.start + excerpt.text.length;
    let at = excerpt.start;
    for (const span of spans) {
      if (span.kind !== 'aside' || !/^(Notes|Comments?)$/.test(span.detail) || span.start < at || span.end > end)
        continue;
      draw(face, excerpt, at, span.start);
      draw(notes, excerpt, span.start, (at = span.end));
    }
    draw(face, excerpt, at, end);
  }
  const isCut = value.excerpts.some(({ text }) => text.length === LONGEST);
  return (
    <>
      <div
        ref={scroller}
        class="slide-view"
        role="document"
        aria-label={`Slide ${value.number}`}
        lang={file.language || undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div class="slide">{face.length > 0 ? face : <p class="slide-remark">No text on this slide</p>}</div>
        {isCut && <p class="slide-remark">The rest of this slide is under Text.</p>}
        {notes}
      </div>
      {current && !current.slide && (
        <MatchElsewhere outline={outline} match={current} find={find}>
          On a master:
        </MatchElsewhere>
      )}
      <div class="slide-bar">
        <Button icon={ChevronLeft} label="Previous slide" onClick={() => step(-1)} />
        <span role="status">
          Slide {formatCount(number)} of {formatCount(slides.length)}, text only
        </span>
        <Button icon={ChevronRight} label="Next slide" onClick={() => step(1)} />
      </div>
    </>
  );
}
