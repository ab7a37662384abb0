import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Loading, Notice } from '../../kit/states.tsx';
import { useAsync } from '../../kit/useAsync.ts';
import { loadExcerpt } from '../excerpt.ts';
import { extrasOf, reveal } from '../marking.tsx';
import { MatchElsewhere } from '../MatchElsewhere.tsx';
import type { Outline } from '../outline.ts';
import type { Matches } from '../useMatches.ts';
import frameStyles from './frame.css?inline';
import { MarkedPages } from './marked-pages.ts';
import { textNodesOf, wordPages, type WordPages } from './word-pages.ts';

const EMPTY_PAGE = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:"><title>Pages</title>`;
const LARGEST_ZOOM = 1.25;
/** Asides that Word does not print either, or not on every kind of page. */
const UNPRINTED = /^(Link|Picture|Header|Footer|Reading)$/;

interface Props {
  outline: Outline;
  original: File;
  matches: Matches;
  /** What to show if the file cannot be laid out. */
  children: VNode;
}

/** Puts the pages into the frame, and passes on what the page listens for. */
function fill(frame: HTMLIFrameElement, { pages, styles }: WordPages): void {
  const inside = frame.contentDocument!;
  const sheet = new (frame.contentWindow as typeof window).CSSStyleSheet();
  const own = new (frame.contentWindow as typeof window).CSSStyleSheet();
  sheet.replaceSync(styles);
  own.replaceSync(frameStyles);
  inside.adoptedStyleSheets = [sheet, own];
  inside.body.replaceChildren(pages);
  inside.onselectionchange = () => document.dispatchEvent(new Event('selectionchange'));
  inside.onkeydown = (event) => frame.dispatchEvent(new KeyboardEvent('keydown', event));
}

/** A docx file in its own layout. The frame runs no script and loads nothing, and is as tall as the pages. */
export function LayoutView({ outline, original, matches, children }: Props): VNode {
  const { path, textLength } = outline.file;
  const { current, find } = matches;
  const scroller = useRef<HTMLDivElement>(null);
  const [frame, setFrame] = useState<HTMLIFrameElement>();
  const [marked, setMarked] = useState<MarkedPages>();
  const [isElsewhere, setElsewhere] = useState(false);
  const laidOut = useAsync(() => wordPages(original), [original]);
  const stored = useAsync(() => loadExcerpt(path, [0, textLength], find), [find]);
  const extras = extrasOf(path);
  const missing = useMemo(() => {
    const unprinted = outline.spans.filter(({ kind, detail }) => kind === 'aside' && UNPRINTED.test(detail));
    return marked?.firstMissing(stored.value?.text ?? '', unprinted);
  }, [marked]);

  useEffect(() => {
    const pages = laidOut.value?.pages;
    if (!frame || !pages || !stored.value) return;
    fill(frame, laidOut.value!);
    setMarked(new MarkedPages(textNodesOf(pages), stored.value.text));
    const { body } = frame.contentDocument!;
    const view = scroller.current!;
    const fit = (): void => {
      const zoom = Math.min(LARGEST_ZOOM, view.clientWidth / body.offsetWidth);
      Object.assign(body.style, { scale: zoom, transformOrigin: '0 0' });
      Object.assign(frame.style, {
        width: `${Math.floor(body.offsetWidth * zoom)}px`,
        height: `${body.offsetHeight * zoom}px`,
      });
    };
    fit();
    const observer = new ResizeObserver(fit);
    for (const observed of [view, body]) observer.observe(observed);
    return () => observer.disconnect();
  }, [frame, laidOut.value, stored.value !== undefined]);

  useLayoutEffect(() => {
    const found = stored.value?.matches ?? [];
    const beyond = current && current.start > (found.at(-1)?.[0] ?? -1);
    marked?.mark({
      matches: beyond ? [...found, [current.start, current.end]] : found,
      current: current?.start,
      extras,
    });
  }, [marked, stored.value, current, extras]);

  useLayoutEffect(() => {
    if (!marked || !frame) return;
    const mark = frame.contentDocument?.querySelector('mark.current');
    setElsewhere(!mark?.getClientRects().length);
    reveal(scroller.current!, mark, frame.getBoundingClientRect());
  }, [marked, stored.value, current]);

  if (laidOut.error ?? stored.error) {
    return (
      <>
        <Notice>Its layout cannot be shown. Below is what the index holds.</Notice>
        {children}
      </>
    );
  }
  return (
    <>
      {missing && (
        <Notice>
          These pages leave out some of the text, such as “<bdi>{missing.slice(0, 60).toWellFormed()}</bdi>”. All of it
          is under Text.
        </Notice>
      )}
      <div ref={scroller} class="layout-view" role="document" aria-label="Pages of the file" tabIndex={0}>
        {!marked && <Loading />}
        <iframe
          title="Pages"
          sandbox="allow-same-origin"
          srcdoc={EMPTY_PAGE}
          onLoad={({ currentTarget }) => setFrame(currentTarget)}
        />
      </div>
      {current && isElsewhere && (
        <MatchElsewhere outline={outline} match={current} find={find}>
          Not on the pages, but under Text:
        </MatchElsewhere>
      )}
    </>
  );
}
