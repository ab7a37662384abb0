import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import { defineConfig } from 'vitest/config';
import { parserFile } from './scripts/pdfjs-parser.ts';

/** Signs of a file that changes modules or globals, or that needs them untouched. */
const NEEDS_OWN_PROCESS =
  /\bvi\.|fake-indexeddb|serveVendorFiles|missingCode|could not be loaded|globalThis|process\.env\.TZ|\.prototype\b|memoryUsage/;

const files = readdirSync('tests', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.test.ts'))
  .map((path) => `tests/${path.replaceAll(sep, '/')}`);
const apart = files.filter((path) => NEEDS_OWN_PROCESS.test(readFileSync(path, 'utf8')));

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    env: { PDF_PARSER: parserFile() },
    // Vitest would leave one core idle, even of two.
    maxWorkers: availableParallelism(),
    // Loading and warming the library costs more than most files' tests, so files share a process where they can.
    projects: [
      { extends: true, test: { name: 'shared', include: ['tests/**/*.test.ts'], exclude: apart, isolate: false } },
      { extends: true, test: { name: 'apart', include: apart } },
    ],
  },
});
