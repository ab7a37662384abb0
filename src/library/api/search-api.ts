import type { Onceover } from '../types/onceover.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { Core } from '../core.ts';

export type SearchApi = Pick<Onceover, 'search' | 'matches' | 'explain' | 'complete' | 'similar'>;

/** Preloading waits until no search has run for so long, since its reads would hold up theirs. */
const QUIET_MS = 25;

export function createSearchApi(core: Core): SearchApi {
  const { reader, activities } = core;
  const channels = new Map<string, AbortController>();
  const preloaded = new WeakSet<CommitView>();
  let searching = 0;
  let lastAnswer = 0;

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
    view.index.preload(() => reader.isCurrent(view) && !activities.busy, quiet).catch(() => {});
  }

  return {
    search(query, options) {
      const signal = takeOver(options?.channel);
      core.postponeTidying();
      return reader.read(async (view) => {
        signal?.throwIfAborted();
        searching++;
        try {
          const result = await view.searcher.search(query, options ?? {}, signal);
          preload(view);
          return result;
        } finally {
          searching--;
          lastAnswer = performance.now();
        }
      });
    },
    matches: (path, query, options) =>
      reader.read(async (view) => view.searcher.matches(await view.record(path), query, options)),
    explain: (path, query, options) =>
      reader.read(async (view) => view.searcher.explain(await view.record(path), query, options)),
    complete: (query, limit) => reader.read((view) => view.searcher.complete(query, limit)),
    similar: (path, limit) => reader.read(async (view) => view.searcher.similar(await view.record(path), limit)),
  };
}
