import type { Plugin } from 'vite';

const CHUNK_IMPORT = /\bimport\((["'`])\.\/[\w.-]+\.js\1\)/g;
const REPORT = `.catch((error) => { dispatchEvent(new Event('onceover-import-failed')); throw error; })`;

/** Lets src/browser/failed-loads.ts hear of a chunk that does not load, even where a parser catches the error. */
export const reportFailedImports = (): Plugin => ({
  name: 'report-failed-imports',
  renderChunk: (code) => ({ code: code.replace(CHUNK_IMPORT, (call) => call + REPORT), map: null }),
});
