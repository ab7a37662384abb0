// Apart from the other browser tests, as it downloads a server.
import { defineConfig } from '@playwright/test';
import shared from '../../playwright.config.ts';

export default defineConfig({
  ...shared,
  testDir: '.',
  projects: [{ testMatch: 'load.ts' }],
  outputDir: `../../${shared.outputDir}`,
  timeout: 900_000,
});
