// Files of pdf.js and Tesseract that lie beside the bundle. scripts/vendor-assets.ts puts them there.

/** The SHA-256 of each, by its path, as the build fills it in. Source that runs unbuilt has none. */
declare const VENDOR_HASHES: Record<string, string> | undefined;
const HASHES: Partial<Record<string, string>> = typeof VENDOR_HASHES === 'undefined' ? {} : VENDOR_HASHES;

/** So many digits of a file's hash tell its revisions apart. */
export const REVISION_DIGITS = 16;

/** In a constant, or the bundler would take the `new URL` below for an asset of its own. */
const CHUNK_URL = import.meta.url;

/** Chunks lie in `assets/`, one folder below the app. A name without a version gets one, so that a tab keeps to its release. */
export function vendorUrl(name: string): string {
  const revision = name.startsWith('ocr/') ? undefined : HASHES[name]?.slice(0, REVISION_DIGITS);
  return new URL(`../${name}${revision ? `?v=${revision}` : ''}`, CHUNK_URL).href;
}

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

async function isSound(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<boolean> {
  if (!HASHES[name]) return true;
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('') === HASHES[name];
}

async function forget(url: string): Promise<void> {
  try {
    for (const name of await caches.keys()) await (await caches.open(name)).delete(url, { ignoreVary: true });
  } catch {
    // A private window may have no caches, and then holds no bad copy.
  }
}
