// Each release has a cache of its own, which stays for as long as a tab may still ask for its files.
// What is fetched on first use lies in one cache for them all.
import {
  FETCHED_AHEAD,
  FIRST_USE_CACHE,
  forThisBrowser,
  isFetchedOnFirstUse,
  withRevision,
} from '../../extract/first-use.ts';

export interface ReleaseFile {
  /** Relative to the app. */
  url: string;
  /** The start of its hash. */
  revision: string;
  /** Absent for a file that hosts are known to rewrite, such as the page. */
  integrity?: string;
}

/** What was there when this release took over. */
interface Handover {
  caches: string[];
  tabs: string[];
}

const OURS = 'onceover-release ';
/** Where the first release of the app kept its files. */
const WORKBOX = 'workbox-precache-v2-';

/** Its name holds its hash. Chromium keeps compiled code only for a response as it came, under its own address. */
const isNamedByHash = (url: string): boolean => /^assets\/.*-[\w-]{8}\.(js|wasm)$/.test(url);

export class Release {
  readonly #scope: string;
  readonly #files: Map<string, ReleaseFile>;
  readonly #name: Promise<string>;
  readonly #handoverKey: string;

  constructor(scope: string, files: readonly ReleaseFile[]) {
    this.#scope = scope;
    this.#files = new Map(files.map((file) => [new URL(file.url, scope).pathname, file]));
    this.#handoverKey = `${scope}handover.json`;
    this.#name = crypto.subtle
      .digest('SHA-256', new TextEncoder().encode(JSON.stringify(files)))
      .then((hash) => `${OURS}${new DataView(hash).getBigUint64(0).toString(16)} ${scope}`);
  }

  /** Fetches the files that no earlier release has. Rejects unless all are sound, and the browser tries again later. */
  async install(): Promise<void> {
    const cache = await caches.open(await this.#name);
    const files = [...this.#files.values()].filter(({ url }) => !isFetchedOnFirstUse(url));
    await Promise.all([...files.map((file) => this.#keep(file, cache)), this.renewReaders()]);
  }

  /** Of the files that are fetched on first use, fetches this release's where the user has an earlier one's. */
  async renewReaders(): Promise<void> {
    if (!(await caches.has(FIRST_USE_CACHE))) return;
    const cache = await caches.open(FIRST_USE_CACHE);
    const has = (name: string): Promise<unknown> => cache.match(this.#scope + name, { ignoreSearch: true });
    const files = [...this.#files.values()].filter(({ url }) => isFetchedOnFirstUse(url));
    const wanted = (await has(FETCHED_AHEAD)) ? await forThisBrowser(files.map(({ url }) => url)) : [];
    for (const file of files) if (wanted.includes(file.url) || (await has(file.url))) await this.#keep(file, cache);
  }

  async #keep(file: ReleaseFile, cache: Cache): Promise<void> {
    const key = this.#keyOf(file);
    if (!(await cache.match(key))) await cache.put(key, (await caches.match(key)) ?? (await this.#download(file)));
  }

  async #download({ url, integrity }: ReleaseFile): Promise<Response> {
    const response = await fetch(new URL(url, this.#scope), { integrity, cache: 'reload' });
    const isStandIn = !url.endsWith('.html') && response.headers.get('Content-Type')?.includes('text/html');
    if (!response.ok || (isStandIn && !integrity)) throw new Error(`${url} could not be fetched.`);
    if (isNamedByHash(url) && !response.redirected) return response;
    // A navigation refuses a response that remembers a redirect.
    return new Response(await response.blob(), { headers: response.headers });
  }

  /** An address with `?v=` asks for that very revision. One that this release lacks comes from an older tab. */
  async find(address: string): Promise<Response | undefined> {
    const url = new URL(address);
    const exact = url.searchParams.has('v') ? await caches.match(url, { ignoreVary: true }) : undefined;
    const file = this.#files.get(url.pathname.replace(/\/$/, '/index.html'));
    if (file && isFetchedOnFirstUse(file.url)) return exact ?? caches.match(url, { ignoreVary: true });
    const options = { ignoreVary: true, cacheName: file && (await this.#name) };
    return (
      exact ?? caches.match(file ? this.#keyOf(file) : url, file ? options : { ignoreVary: true, ignoreSearch: true })
    );
  }

  /** `tabs`: the ids of those that are open, all of which run an earlier release. */
  async takeOver(tabs: string[]): Promise<void> {
    const own = await this.#name;
    const isRelease = (name: string): boolean =>
      name.startsWith(OURS) ? name.endsWith(` ${this.#scope}`) : name === WORKBOX + this.#scope;
    const others = (await caches.keys()).filter((name) => name !== own && isRelease(name));
    if (others.length === 0) return;
    await (await caches.open(own)).put(this.#handoverKey, Response.json({ caches: others, tabs } satisfies Handover));
  }

  /** Drops the earlier releases, unless one of their tabs is still among `tabs`. */
  async dropUnused(tabs: string[]): Promise<void> {
    const cache = await caches.open(await this.#name);
    const handover = (await (await cache.match(this.#handoverKey))?.json()) as Handover | undefined;
    if (!handover || handover.tabs.some((id) => tabs.includes(id))) return;
    await Promise.all(handover.caches.map((name) => caches.delete(name)));
    await this.#dropEarlierReaders();
    await cache.delete(this.#handoverKey);
  }

  async #dropEarlierReaders(): Promise<void> {
    if (!(await caches.has(FIRST_USE_CACHE))) return;
    const cache = await caches.open(FIRST_USE_CACHE);
    const own = new Set([this.#scope + FETCHED_AHEAD, ...[...this.#files.values()].map((file) => this.#keyOf(file))]);
    for (const { url } of await cache.keys()) {
      const isOurs = url.startsWith(this.#scope) && isFetchedOnFirstUse(url.slice(this.#scope.length));
      if (isOurs && !own.has(url)) await cache.delete(url);
    }
  }

  #keyOf({ url, revision }: ReleaseFile): string {
    return new URL(isNamedByHash(url) ? url : withRevision(url, revision), this.#scope).href;
  }
}
