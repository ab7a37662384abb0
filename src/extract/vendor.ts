// Files of pdf.js, Tesseract and the large readers that lie beside the bundle. scripts/vendor-assets.ts puts them there.
import { FIRST_USE_CACHE, withRevision } from './first-use.ts';
import { ExtractError } from './types.ts';

type VendorFiles = Partial<Record<string, { sha256: string; bytes: number }>>;

declare const BUILT_VENDOR_FILES: VendorFiles | undefined;
/** By path, as the build fills it in. Source that runs unbuilt has none. */
export const VENDOR_FILES: VendorFiles = typeof BUILT_VENDOR_FILES === 'undefined' ? {} : BUILT_VENDOR_FILES;

/** So many digits of a file's hash tell its revisions apart. */
export const REVISION_DIGITS = 16;

/** In a constant, or the bundler would take the `new URL` below for an asset of its own. */
const CHUNK_URL = import.meta.url;

/** Chunks lie in `assets/`, one folder below the app. */
export const vendorUrl = (name: string): string =>
  new URL(`../${withRevision(name, VENDOR_FILES[name]?.sha256.slice(0, REVISION_DIGITS))}`, CHUNK_URL).href;

/** src/ingest/failures.ts knows by these words that the failure is ours. */
export const notLoaded = (what: string, cause: unknown): ExtractError =>
  new ExtractError('unreadable', `${what} could not be loaded. Open the app once while online, and scan again.`, {
    cause,
  });

/** Hosts and hotel networks answer with a page of their own and status 200, so only the hash tells. */
export async function fetchVendorFile(name: string): Promise<Uint8Array<ArrayBuffer>> {
  for (const cache of ['default', 'reload'] as const) {
    const response = await fetch(vendorUrl(name), { cache });
    if (!response.ok) throw new Error(`${name} was answered with status ${response.status}`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (await isSound(name, bytes)) return bytes;
    await forget(vendorUrl(name));
  }
  throw new Error(`${name} was answered with other content, such as a web page`);
}

/** For a file that is fetched on first use, and has passed its check. */
export async function keepVendorFile(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  const headers = { 'Content-Type': name.endsWith('.js') ? 'text/javascript' : 'application/octet-stream' };
  await (await caches.open(FIRST_USE_CACHE)).put(vendorUrl(name), new Response(bytes, { headers }));
}

export async function fetchAndKeep(name: string): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = await fetchVendorFile(name);
  // Where there is no room for it, it still works online.
  await keepVendorFile(name, bytes).catch(() => {});
  return bytes;
}

async function isSound(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<boolean> {
  const file = VENDOR_FILES[name];
  if (!file) return true;
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('') === file.sha256;
}

async function forget(url: string): Promise<void> {
  try {
    for (const name of await caches.keys()) await (await caches.open(name)).delete(url, { ignoreVary: true });
  } catch {
    // A private window may have no caches, and then holds no bad copy.
  }
}
