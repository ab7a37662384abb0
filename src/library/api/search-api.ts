import { threadsOf } from '../../fields/mail/threads.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { SearchApi } from '../types/search.ts';
import { nameMarker } from './name-marks.ts';
import type { Needs } from './services.ts';

/** Preloading waits until no search has run for so long, since its reads would hold up theirs. */
const QUIET_MS = 25;

export function createSearchApi(needs: Needs<'reader' | 'activities' | 'tidying' | 'workforce'>): SearchApi {
  const { reader, activities, tidying, workforce } = needs;
  const channels = new Map<string, AbortController>();
  const preloaded = new WeakSet<CommitView>();
  let searching = 0;
  let lastAnswer = 0;
  let lastTyped: string | undefined;

  function giveWay(typed: string): void {
    // The same query again is no key press: the page is following a scan.
    if (typed === lastTyped) return;
    lastTyped = typed;
    // On a small machine the walk takes one of the turns that the workers leave.
    if (workforce.size <= 2) activities.turns.keyPressed(1, 4);
    else activities.turns.keyPressed();
    workforce.giveWay();
  }

  function takeOver(channel: string | undefined): AbortSignal | undefined {
    if (channel === undefined) return undefined;
    channels.get(channel)?.abort(new DOMException('A newer search has taken its place.', 'AbortError'));
    const own = new AbortController();
    channels.set(channel, own);
    return own.signal;
  }

  async function quiet(): Promise<void> {
    while (searching > 0 || performance.now() - lastAnswer < QUIET_MS) {
      await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
    }
  }

  /** Whoever searches once will search again. Not during a scan, whose next commit would undo it. */
  function preload(view: CommitView): void {
    if (preloaded.has(view) || activities.busy) return;
    preloaded.add(view);
    quiet()
      .then(() => (reader.isCurrent(view) ? threadsOf(view.searcher.corpus) : undefined))
      .catch(() => {});
    view.index.preload(() => reader.isCurrent(view) && !activities.busy, quiet).catch(() => {});
  }

  return {
    search(query, options) {
      const signal = takeOver(options?.channel);
      tidying.postpone();
      if (options?.typing) giveWay(query);
      return reader.read(async (view) => {
        signal?.throwIfAborted();
        searching++;
        try {
          const result = await view.searcher.search(query, options ?? {}, signal);
          preload(view);
          if (!options?.marks || result.hits.length === 0) return result;
          const marksOf = await nameMarker(query, options, view.searcher);
          return { ...result, hits: result.hits.map((hit) => ({ ...hit, marks: marksOf(hit) })) };
        } finally {
          searching--;
          lastAnswer = performance.now();
        }
      });
    },
    matches: (path, query, options) =>
      reader.read(async (view) => view.searcher.matches(await view.record(path), query, options)),
    whyNot: (path, query, options) =>
      reader.read(async (view) => (await import('../reports/diagnosis.ts')).diagnose(view, path, query, options)),
    explain: (path, query, options) =>
      reader.read(async (view) => view.searcher.explain(await view.record(path), query, options)),
    complete(query, limit, options) {
      const signal = takeOver(options?.channel);
      return reader.read((view) => view.searcher.complete(query, limit, signal));
    },
    termReport(terms, options) {
      const signal = takeOver(options?.channel);
      tidying.postpone();
      return reader.read((view) => view.searcher.termReport(terms, options ?? {}, signal));
    },
    mentions: (kind, query, limit, options) =>
      reader.read((view) => view.searcher.mentions(kind, query ?? undefined, limit ?? undefined, options)),
    similar: (path, limit) => reader.read(async (view) => view.searcher.similar(await view.record(path), limit)),
  };
}
