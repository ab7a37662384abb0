import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Match } from '../../search/types.ts';
import { messageOf } from '../../document/errors.ts';
import { useAsync } from '../kit/useAsync.ts';
import { extrasOf } from '../preview/marking.tsx';
import { findExtras, findMarks, forgetLocators, type MarkRequest } from './marks.ts';
import type { Box, Sheet } from './sheet.ts';
import { TextLayer } from './TextLayer.tsx';

interface Props {
  sheet: Sheet;
  page: number;
  top: number;
  width: number;
  height: number;
  request: MarkRequest | undefined;
  current: Match | undefined;
  /** Called with the current match's mark, when it is on this sheet. */
  reveal: (mark: HTMLElement) => void;
}

/** Safari draws nothing on a larger canvas. */
const MAX_CANVAS_PIXELS = 16_000_000;
const MAX_CANVAS_SIDE = 16_000;
/** In milliseconds: a pane that is being dragged is not drawn again at every width. */
const REDRAW_DELAY = 120;

const percent = (fraction: number): string => `${fraction * 100}%`;
const placed = ([left, top, right, bottom]: Box): Record<string, string> => ({
  left: percent(left),
  top: percent(top),
  width: percent(right - left),
  height: percent(bottom - top),
});

export function SheetView({ sheet, page, top, width, height, request, current, reveal }: Props): VNode {
  const root = useRef<HTMLDivElement>(null);
  const paper = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<unknown>();
  const marks = useAsync(async () => (request ? findMarks(request, sheet, page) : []), [request, sheet]);
  const wanted = request && extrasOf(request.path);
  const extras = useAsync(
    async () => request && wanted && findExtras(request, sheet, page, wanted),
    [request?.sections, sheet, wanted],
  );

  // Drawn on a new canvas, so that the old one stays until this is complete.
  useEffect(() => {
    const stop = new AbortController();
    const draw = async (): Promise<void> => {
      const canvas = document.createElement('canvas');
      const largest = Math.min(Math.sqrt(MAX_CANVAS_PIXELS / (width * height)), MAX_CANVAS_SIDE / height);
      canvas.width = Math.ceil(width * Math.min(devicePixelRatio, largest));
      canvas.height = Math.ceil((canvas.width * sheet.height) / sheet.width);
      await sheet.draw(canvas, stop.signal);
      if (!stop.signal.aborted) paper.current?.replaceChildren(canvas);
    };
    const start = (): void => void draw().catch((error) => stop.signal.aborted || setFailure(error));
    const timer = setTimeout(start, paper.current?.firstChild ? REDRAW_DELAY : 0);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [sheet, width, devicePixelRatio]);

  useEffect(
    () => () => {
      forgetLocators(sheet);
      sheet.release?.();
    },
    [sheet],
  );

  useEffect(() => {
    const mark = current?.page === page && root.current?.querySelector<HTMLElement>('.viewer-mark.current');
    if (mark) reveal(mark);
  }, [marks.value, current, width]);

  const problem = failure ?? marks.error;
  return (
    <div
      class="viewer-sheet"
      ref={root}
      data-page={page}
      style={{ top: `${top}px`, width: `${width}px`, height: `${height}px` }}
    >
      <div class="viewer-paper" ref={paper} role="img" aria-label={`Page ${page}`} />
      {marks.value?.flatMap(({ start, boxes }) =>
        boxes.map((box, at) => (
          <span
            key={`${start} ${at}`}
            class={`viewer-mark ${start === current?.start ? 'current' : ''}`}
            style={placed(box)}
          />
        )),
      )}
      {extras.value?.flatMap(({ id, boxes }) =>
        boxes.map((box) => <span class="viewer-mark" data-extra={id} style={placed(box)} />),
      )}
      {request && <TextLayer {...{ request, sheet, page, width }} />}
      {problem !== undefined && <p class="viewer-problem small">{messageOf(problem)}</p>}
    </div>
  );
}
