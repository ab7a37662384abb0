/** Sent on the worker's global object by each `import()` that fails. scripts/report-failed-imports.ts adds that. */
const IMPORT_FAILED = 'onceover-import-failed';

/** Calls the listener when a script or other file of ours does not load, before whoever asked for it hears. */
export function onFailedLoad(listener: () => void): void {
  addEventListener(IMPORT_FAILED, listener);
  const plain = fetch;
  self.fetch = async (...args) => {
    // A long scan starts many workers, and now and then a request of one fails although the file is in the cache.
    const response = await plain(...args)
      .catch(() => plain(...args))
      .catch((error: unknown) => {
        listener();
        throw error;
      });
    // A PDF can ask for a font that nobody has, so only for code is a missing file sure to be our failure.
    const isPage = response.headers.get('Content-Type')?.startsWith('text/html');
    if (response.status >= 500 || (response.url.endsWith('.wasm') && (!response.ok || isPage))) listener();
    return response;
  };
}
