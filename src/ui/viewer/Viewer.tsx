import { MoveHorizontal, ZoomIn, ZoomOut } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Button } from '../kit/Button.tsx';
import { formatPlace } from '../kit/format.ts';
import { Failure, Loading } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { dragSelection, pagesOfSelection } from './drag-selection.ts';
import { type MarkRequest, readSections } from './marks.ts';
import type { ViewerProps } from './props.ts';
import type { OpenFile, Sheet } from './sheet.ts';
import { SheetView } from './SheetView.tsx';
import './viewer.css';

interface Props extends ViewerProps {
  open: (file: File) => Promise<OpenFile>;
  /** A small sheet is not stretched to the viewer's width. */
  naturalSize?: boolean;
}

const GAP = 12;
const ZOOMS = [0.35, 0.5, 0.7, 1, 1.5, 2, 3, 4];
/** The zoom at which a page is as wide as the viewer. */
const FITTING = ZOOMS.indexOf(1);

/** Opens a file, and shows its sheets one below the other with the matches marked. */
export function Viewer({ open, ...props }: Props): VNode {
  const { file } = props;
  const opening = useMemo(() => open(file), [file]);
  const { value, error, loading } = useAsync(() => opening, [opening]);
  useEffect(() => () => void opening.then((opened) => opened.close()).catch(() => {}), [opening]);
  if (error) return <Failure title="This file cannot be shown" error={error} />;
  return value && !loading ? <SheetList {...props} sheets={value.sheets} /> : <Loading />;
}

function useMarkRequest({ api, path, file, query, options }: ViewerProps): MarkRequest | undefined {
  const sections = useMemo(() => readSections(api, path), [path, file]);
  const inputs = [sections, query, options.match, options.exact, options.typing];
  return useAsync(async () => ({ api, path, query, options, sections: await sections }), inputs).value;
}

function SheetList(props: Omit<Props, 'open'> & { sheets: Sheet[] }): VNode {
  const { sheets, current } = props;
  const [naturalSize, setNaturalSize] = useState(props.naturalSize);
  const request = useMarkRequest(props);
  const scroller = useRef<HTMLDivElement>(null);
  const [frame, setFrame] = useState({ width: 0, height: 0 });
  const [scrolled, setScrolled] = useState(0);
  const [zoom, setZoom] = useState(FITTING);

  useLayoutEffect(() => {
    const element = scroller.current!;
    const observer = new ResizeObserver(() => {
      if (element.clientWidth > 0) setFrame({ width: element.clientWidth, height: element.clientHeight });
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const layout = useMemo(() => {
    const room = Math.max(1, frame.width - 2 * GAP);
    let [top, widest] = [GAP, 0];
    const slots = sheets.map((sheet) => {
      const width = Math.round((naturalSize ? Math.min(sheet.width, room) : room) * ZOOMS[zoom]);
      const slot = { top, width, height: Math.max(1, Math.round((width * sheet.height) / sheet.width)) };
      top += slot.height + GAP;
      widest = Math.max(widest, width);
      return slot;
    });
    return { slots, width: widest + 2 * GAP, height: top };
  }, [sheets, frame.width, zoom, naturalSize]);

  // A new width keeps the same part of the file in view.
  const laidOutHeight = useRef(layout.height);
  useLayoutEffect(() => {
    const top = (scrolled * layout.height) / laidOutHeight.current;
    laidOutHeight.current = layout.height;
    scroller.current!.scrollTop = top;
    setScrolled(scroller.current!.scrollTop);
  }, [layout]);

  // The match's sheet comes into view at once, and the match itself when its box is known.
  const sought = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    const [element, slot] = [scroller.current!, layout.slots[(current?.page ?? 0) - 1]];
    sought.current = current?.start;
    if (!slot || frame.width === 0) return;
    const inView = slot.top < element.scrollTop + frame.height && slot.top + slot.height > element.scrollTop;
    if (!inView) element.scrollTop = slot.top - GAP;
    setScrolled(element.scrollTop);
  }, [current, frame.width > 0]);

  const reveal = (mark: HTMLElement): void => {
    if (sought.current === undefined) return;
    sought.current = undefined;
    const [box, view] = [mark.getBoundingClientRect(), scroller.current!.getBoundingClientRect()];
    scroller.current!.scrollBy(
      box.left < view.left || box.right > view.right ? box.left - view.left - frame.width / 3 : 0,
      box.top < view.top + 2 * GAP || box.bottom > view.bottom - 5 * GAP ? box.top - view.top - frame.height / 3 : 0,
    );
  };

  // Whoever zooms while looking at a match wants to see that match.
  const zoomTo = (step: number): void => {
    const box = scroller.current!.querySelector('.viewer-mark.current')?.getBoundingClientRect();
    const view = scroller.current!.getBoundingClientRect();
    if (box && box.bottom > view.top && box.top < view.bottom) sought.current = current?.start;
    setZoom(step);
  };

  const fitToWidth = (): void => {
    setNaturalSize(false);
    zoomTo(FITTING);
  };

  const selectedPages = pagesOfSelection();
  const isNear = ({ top, height }: { top: number; height: number }): boolean =>
    frame.width > 0 && top < scrolled + 2 * frame.height && top + height > scrolled - frame.height;
  // Several short sheets can be in view, and then the one with the match is meant.
  const matched = layout.slots[(current?.page ?? 0) - 1];
  const showsMatched =
    matched && Math.abs(matched.top + matched.height / 2 - scrolled - frame.height / 2) < frame.height / 2;
  const pageInView = showsMatched
    ? current?.page
    : layout.slots.findLastIndex(({ top }) => top <= scrolled + frame.height / 3) + 1 || 1;
  const label = request?.sections.find(({ page }) => page === pageInView)?.label;

  return (
    <div class="viewer">
      <div
        class="viewer-scroller"
        ref={scroller}
        role="group"
        aria-label="Pages"
        tabIndex={0}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
      >
        <div
          class="viewer-sheets"
          onMouseDown={(event) => dragSelection(event, scroller.current!)}
          style={{ width: `${layout.width}px`, height: `${layout.height}px` }}
        >
          {layout.slots.flatMap((slot, at) =>
            isNear(slot) || selectedPages.includes(at + 1) ? (
              <SheetView key={at} {...slot} sheet={sheets[at]} page={at + 1} {...{ request, current, reveal }} />
            ) : (
              []
            ),
          )}
        </div>
      </div>
      <div class="viewer-tools">
        {sheets.length > 1 && (
          <span class="small muted">
            {formatPlace({ page: pageInView, label })} of {sheets.length}
          </span>
        )}
        <Button icon={ZoomOut} label="Zoom out" disabled={zoom === 0} onClick={() => zoomTo(zoom - 1)} />
        <Button icon={ZoomIn} label="Zoom in" disabled={zoom === ZOOMS.length - 1} onClick={() => zoomTo(zoom + 1)} />
        <Button icon={MoveHorizontal} label="Fit to width" onClick={fitToWidth} />
      </div>
    </div>
  );
}
