import { TextSearch } from 'lucide-preact';
import type { VNode } from 'preact';
import { codeOf } from '../../document/errors.ts';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { Button } from '../kit/Button.tsx';
import { formatCount } from '../kit/format.ts';
import { lazy } from '../kit/lazy.tsx';
import { Empty, Failure, Loading, Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { SAMPLE_NAME, SAMPLE_QUERIES } from '../folders/sample.ts';
import { PickedBar } from '../review/slots.tsx';
import { sideBySide } from '../state/layout.ts';
import { folders } from '../state/library.ts';
import { listWidth, recentSearches, tableWidth } from '../state/preferences.ts';
import { savedSearches } from '../state/review.ts';
import { navigate, runSearch } from '../state/route.ts';
import { nameOfSearch, searchOfLine } from '../state/search.ts';
import { Filters } from './Filters.tsx';
import { hitLayout } from './hit-layout.ts';
import { HitList, MOST_LISTED } from './HitList.tsx';
import { HitsToolbar } from './HitsToolbar.tsx';
import { NoHits } from './NoHits.tsx';
import { ReadingNotices } from './ReadingNotices.tsx';
import { awaitsResults, results, searchAgain, type Results } from './results.ts';
import { previewed, previewedFor } from './selection.ts';
import { useInstalments } from './useInstalments.ts';
import './search.css';

const MOST_IDEAS = 6;
/** While someone types, the facets wait for a pause of this length. */
const FACETS_DELAY_MS = 200;

const Preview = lazy(async () => (await import('../preview/Preview.tsx')).Preview);
const HitTable = lazy(async () => (await import('../table/HitTable.tsx')).HitTable);
const HitGrid = lazy(async () => (await import('../thumbnails/HitGrid.tsx')).HitGrid);
const LAYOUTS = { list: HitList, table: HitTable, grid: HitGrid };

function Hits({ shown, listed }: { shown: Results; listed: boolean }): VNode {
  if (shown.error instanceof Error && shown.error.name === 'SyntaxError') {
    return (
      <>
        <HitsToolbar shown={shown} />
        <div class="unread-query" role="status">
          <Notice tone={shown.request.search.typing ? 'info' : 'danger'}>{shown.error.message}</Notice>
        </div>
      </>
    );
  }
  if (shown.error) {
    const damaged = codeOf(shown.error) === 'damaged-index';
    return (
      <Failure title="This search could not be run" error={shown.error} retry={searchAgain}>
        {damaged && <Button onClick={() => navigate({ view: 'storage' })}>Check and repair</Button>}
      </Failure>
    );
  }
  const Layout = LAYOUTS[hitLayout.value];
  return (
    <>
      <HitsToolbar shown={shown} />
      <ReadingNotices shown={shown} />
      {listed && <Layout shown={shown} />}
      <PickedBar total={shown.total} />
      {shown.total === 0 && <NoHits shown={shown} />}
      {shown.total > MOST_LISTED && (
        <p class="list-limit muted small">The first {formatCount(MOST_LISTED)} are listed. An export holds them all.</p>
      )}
    </>
  );
}

function NothingSelected(): VNode {
  const hasSample = folders.value?.some(({ name }) => name === SAMPLE_NAME);
  const ideas = new Set([...savedSearches.value, ...recentSearches.value, ...(hasSample ? SAMPLE_QUERIES : [])]);
  return (
    <Empty icon={TextSearch} title="Search, or pick a file to read it here">
      <p>
        <kbd>/</kbd> searches, <kbd>↓</kbd> goes to the hits, and <kbd>?</kbd> lists the keys.
      </p>
      <div class="row ideas">
        {[...ideas]
          .slice(0, MOST_IDEAS)
          .map(searchOfLine)
          .map((idea) => (
            <button type="button" class="chip" onClick={() => runSearch(idea)}>
              <bdi class="truncate">{nameOfSearch(idea)}</bdi>
            </button>
          ))}
      </div>
    </Empty>
  );
}

function PreviewPane(): VNode {
  const [path, request] = [previewed.value, previewedFor.value];
  // New hits do not draw it again.
  return useMemo(
    () => (path && request ? <Preview key={path} path={path} request={request} /> : <NothingSelected />),
    [path, request],
  );
}

/** Nothing stands in for it while it loads. */
function LateSplitter(props: { width: typeof listWidth }): VNode | undefined {
  const { value } = useAsync(() => import('./Splitter.tsx'), []);
  return value && <value.Splitter {...props} />;
}

export function SearchView(): VNode {
  const shown = results.value;
  const covered = !sideBySide.value && previewed.value !== '';
  const [width, usualWidth] = hitLayout.value !== 'list' ? [tableWidth, '52vw'] : [listWidth, undefined];
  const pixels = Number(width.value[0]);
  // The view first appears just as a first scan starts. Its parts are filled in one after the other.
  const due = useInstalments(true, 4);
  const [facets, setFacets] = useState(shown?.facets);
  useEffect(() => {
    const timer = setTimeout(setFacets, shown?.request.search.typing ? FACETS_DELAY_MS : 0, shown?.facets);
    return () => clearTimeout(timer);
  }, [shown?.facets]);
  return (
    <div class="search-view">
      {/* A column on a wide screen, and a drawer on a narrow one. */}
      <section id="filters" class="filters drawer" popover="auto" aria-label="Filters">
        {due > 2 && <Filters facets={facets} />}
      </section>
      <section
        class="hits"
        aria-label="Results"
        aria-busy={due > 1 ? awaitsResults : true}
        inert={covered}
        style={{ '--width': pixels ? `${pixels}px` : usualWidth }}
      >
        {due > 0 && (shown ? <Hits shown={shown} listed={due > 1} /> : <Loading />)}
      </section>
      {sideBySide.value && due > 3 && <LateSplitter width={width} />}
      {(sideBySide.value || covered) && (
        <section id="preview" class="preview-pane" aria-label="Preview" tabIndex={-1}>
          {due > 3 && <PreviewPane />}
        </section>
      )}
    </div>
  );
}
