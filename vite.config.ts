import { defineConfig } from 'vite';
import { checksumApart } from './scripts/checksum-apart.ts';
import { compiledAhead } from './scripts/compiled-ahead.ts';
import { contentSecurityPolicy } from './scripts/content-security-policy.ts';
import { earlyStart } from './scripts/early-start.ts';
import { notices } from './scripts/notices.ts';
import { offline } from './scripts/offline.ts';
import { plainStemmers } from './scripts/plain-stemmers.ts';
import { readersOnce } from './scripts/readers-once.ts';
import { reportFailedImports } from './scripts/report-failed-imports.ts';
import { vendorAssets } from './scripts/vendor-assets.ts';
import { workerEntry } from './scripts/worker-entry.ts';

const licences = notices();
const compiled = compiledAhead();

export default defineConfig({
  base: './',
  plugins: [
    earlyStart(),
    contentSecurityPolicy(),
    vendorAssets(),
    workerEntry(),
    compiled.write(),
    licences.write(),
    offline(),
  ],
  worker: {
    format: 'es',
    plugins: () => [
      plainStemmers(),
      readersOnce(),
      reportFailedImports(),
      checksumApart(),
      compiled.mark(),
      licences.collect(),
    ],
    rolldownOptions: {
      // Without annotations, as in the page's bundle, a package's chunk is the same file in both.
      output: { entryFileNames: 'assets/worker-[name]-[hash].js', comments: { annotation: false } },
      // No module of ours is imported for its effect, so what an index file merely passes on can stay out of a start.
      treeshake: { moduleSideEffects: [{ test: /\.ts$/, sideEffects: false }] },
    },
  },
  build: {
    target: 'es2023',
    // The first to know light-dark().
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    emptyOutDir: true,
    // The policy forbids fetching a data: URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    // The large chunks are parsers, loaded on first use.
    chunkSizeWarningLimit: 2000,
  },
});
