// The hits of the route's query, fetched a page at a time as they come into view.
import { computed, effect, signal, untracked } from '@preact/signals';
import type { LibraryHit } from '../../library/types/onceover.ts';
import type { SearchOptions, SearchResult } from '../../fields/hits.ts';
import { api } from '../api.ts';
import { isAbort } from '../../document/errors.ts';
import { plural } from '../kit/format.ts';
import { MAIL_ROW_FIELDS } from '../mail/MailLine.tsx';
import { asksReview, busy, reviewRevision, revision } from '../state/library.ts';
import { announcement } from '../state/messages.ts';
import { search, view } from '../state/route.ts';
import { requestOf, type SearchRequest } from '../state/search.ts';

const PAGE_SIZE = 25;
const PAGES_KEPT_AROUND = 8;

export type { SearchRequest };

export interface Results extends Omit<SearchResult, 'hits'> {
  /** The same object for as long as the query and its options stay the same. */
  request: SearchRequest;
  pages: ReadonlyMap<number, LibraryHit[]>;
  error?: unknown;
}

export const request = computed(() => requestOf(search.value));

/** The fields that the table's columns need. */
export const tableFields = signal<readonly string[]>([]);

/** Those of the last request that was answered: they stay on show until the next has been. */
export const results = signal<Results | undefined>(undefined);

/** Whether the hits on show, if any, belong to an earlier request. */
export const awaitsResults = computed(() => results.value?.request !== request.value);

export const hitAt = ({ pages }: Results, index: number): LibraryHit | undefined =>
  pages.get(Math.floor(index / PAGE_SIZE))?.[index % PAGE_SIZE];

/** Among the hits that are loaded; -1 otherwise. */
export function indexOfHit({ pages }: Results, path: string): number {
  for (const [page, hits] of pages) {
    const at = hits.findIndex((hit) => hit.path === path || hit.copies.includes(path));
    if (at >= 0) return page * PAGE_SIZE + at;
  }
  return -1;
}

/** Answers one request, one search at a time: a long scroll or a busy scan cannot pile searches up. */
class Pager {
  readonly request: SearchRequest;
  #inView = [0];
  #stale = true;
  #working: Promise<void> | undefined;

  constructor(wanted: SearchRequest) {
    this.request = wanted;
  }

  refresh(): Promise<void> {
    this.#stale = true;
    return this.#work();
  }

  show(firstHit: number, lastHit: number): void {
    const first = Math.floor(firstHit / PAGE_SIZE);
    this.#inView = Array.from({ length: Math.floor(lastHit / PAGE_SIZE) - first + 1 }, (_, n) => first + n);
    void this.#work();
  }

  async #work(): Promise<void> {
    const first = !this.#working && this === pager && this.#nextStep();
    if (first) this.#working = this.#takeSteps(first);
    await this.#working;
  }

  async #takeSteps(first: Promise<Results>): Promise<void> {
    try {
      this.#publish(await first);
      for (let next; this === pager && (next = this.#nextStep());) this.#publish(await next);
    } catch (error) {
      if (!isAbort(error)) this.#publish({ request: this.request, total: 0, reading: '', pages: new Map(), error });
    }
    this.#working = undefined;
  }

  #nextStep(): Promise<Results> | undefined {
    const shown = results.peek();
    if (this.#stale || !shown) return this.#loadAfresh();
    const missing = this.#inView.find((page) => !shown.pages.has(page) && page * PAGE_SIZE < shown.total);
    return missing === undefined ? undefined : this.#loadPage(shown, missing);
  }

  /** All that is in view is swapped at once, so that rows never blank out under the reader. */
  async #loadAfresh(): Promise<Results> {
    this.#stale = false;
    const [first, ...others] = this.#inView;
    const { hits, ...summary } = await this.#search(first, { facets: true, suggest: true });
    const pages = new Map([[first, hits]]);
    for (const page of others) if (this === pager) pages.set(page, (await this.#search(page)).hits);
    return { ...summary, request: this.request, pages };
  }

  async #loadPage(shown: Results, page: number): Promise<Results> {
    const { hits } = await this.#search(page);
    const near = [...shown.pages].filter(([other]) => Math.abs(other - page) <= PAGES_KEPT_AROUND);
    return { ...shown, pages: new Map([...near, [page, hits]]) };
  }

  #search(page: number, extras: SearchOptions = {}): Promise<SearchResult> {
    const { query, options } = this.request;
    const window = { offset: page * PAGE_SIZE, limit: PAGE_SIZE };
    return api.search(query, {
      ...options,
      ...extras,
      ...window,
      fields: [...MAIL_ROW_FIELDS, ...tableFields.peek()],
      marks: !options.browse,
      channel: 'page',
    });
  }

  #publish(next: Results): void {
    if (this !== pager) return;
    const isNew = results.peek()?.request !== next.request;
    results.value = next;
    // A count that a scan keeps raising is not read out until the scan has ended.
    const worthSaying = isNew || !busy.peek();
    if (worthSaying && next.request.query.trim() && !next.error)
      announcement.value = `${plural(next.total, 'hit')} found`;
  }
}

let pager: Pager | undefined;

export function showHits(shown: Results, first: number, last: number): void {
  if (pager?.request === shown.request) pager.show(first, last);
}

/** Resolves when the hits on show are no older than the call. */
export const searchAgain = async (): Promise<void> => pager?.refresh();

export function followRoute(): void {
  effect(() => {
    void tableFields.value;
    if (view.value !== 'search' || revision.value === 0) return;
    if (pager?.request !== request.value) pager = new Pager(request.value);
    if (asksReview(request.value)) void reviewRevision.value;
    void untracked(searchAgain);
  });
}
