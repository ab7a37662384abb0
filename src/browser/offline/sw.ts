// The service worker. It serves the app from its caches, and takes over only when a page asks it to.
import { Release, type ReleaseFile } from './releases.ts';

// The library of a service worker's types clashes with the page's, so the few that are used are declared here.
interface WorkerEvent {
  request: Request;
  data?: { type?: string };
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  /** Filled in by the build. */
  __WB_MANIFEST: ReleaseFile[];
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<Array<{ id: string; url: string }>>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'fetch' | 'message', listener: (event: WorkerEvent) => void): void;
};

const { registration, clients } = self;
const release = new Release(registration.scope, self.__WB_MANIFEST);

async function openTabs(): Promise<string[]> {
  const all = await clients.matchAll({ includeUncontrolled: true });
  return all.filter(({ url }) => url.startsWith(registration.scope)).map(({ id }) => id);
}

async function dropUnused(): Promise<void> {
  const tabs = await openTabs();
  // The next release may be a return to an earlier one, with the same cache.
  if (!registration.installing && !registration.waiting) await release.dropUnused(tabs);
}

async function activate(): Promise<void> {
  await release.takeOver(await openTabs());
  await Promise.all([clients.claim(), dropUnused()]);
}

async function answer(request: Request): Promise<Response> {
  return (await release.find(request.url).catch(() => undefined)) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(release.install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method === 'GET' && request.url.startsWith(registration.scope)) event.respondWith(answer(request));
});

self.addEventListener('message', (event) => {
  if (event.data?.type === 'SKIP_WAITING') event.waitUntil(self.skipWaiting());
  if (event.data?.type === 'FETCHED_AHEAD') event.waitUntil(release.renewReaders());
  if (event.data?.type === 'TAB_OPENED') event.waitUntil(dropUnused());
});
