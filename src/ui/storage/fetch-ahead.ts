import { FETCHED_AHEAD, FIRST_USE_CACHE, forThisBrowser, isFetchedOnFirstUse } from '../../extract/first-use.ts';
import { fetchVendorFile, keepVendorFile, VENDOR_FILES, vendorUrl } from '../../extract/vendor.ts';

export interface Readiness {
  /** Of all that is fetched on first use. */
  bytes: number;
  missingBytes: number;
}

const sizeOf = (names: string[]): number => names.reduce((sum, name) => sum + (VENDOR_FILES[name]?.bytes ?? 0), 0);

const firstUseFiles = (): Promise<string[]> => forThisBrowser(Object.keys(VENDOR_FILES).filter(isFetchedOnFirstUse));

async function missingOf(names: string[]): Promise<string[]> {
  const cache = await caches.open(FIRST_USE_CACHE);
  const kept = await Promise.all(names.map((name) => cache.match(vendorUrl(name), { ignoreVary: true })));
  return names.filter((_, at) => !kept[at]);
}

/** Asks the cache each time, since the browser may clear it and a release may bring other files. */
export async function readiness(): Promise<Readiness> {
  const names = await firstUseFiles();
  return { bytes: sizeOf(names), missingBytes: sizeOf(await missingOf(names)) };
}

/** What has come stays if the rest fails. */
export async function fetchAhead(progress: (now: Readiness) => void): Promise<void> {
  for (const name of await missingOf(await firstUseFiles())) {
    await keepVendorFile(name, await fetchVendorFile(name));
    progress(await readiness());
  }
  await (await caches.open(FIRST_USE_CACHE)).put(vendorUrl(FETCHED_AHEAD), new Response());
  // An update that was fetched before this moment did not know to bring its readers.
  (await navigator.serviceWorker.getRegistration())?.waiting?.postMessage({ type: 'FETCHED_AHEAD' });
}
