import { defineConfig } from 'vitest/config';
import { parserFile } from './scripts/pdfjs-parser.ts';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    env: { PDF_PARSER: parserFile() },
  },
});
