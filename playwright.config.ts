import { defineConfig } from '@playwright/test';

// Workers load this file again, and inherit the name. Two runs at once must not clear each other's results.
process.env.ONCEOVER_RESULTS ??= `test-results/${process.pid}`;

/** It installs and builds the project twice, which takes minutes, so `npm test` leaves it to `npm run test:install`. */
const INSTALL = 'package/install.spec.ts';

export default defineConfig({
  testDir: 'tests',
  projects: [
    { name: 'app', testMatch: '**/*.spec.ts', testIgnore: INSTALL },
    { name: 'install', testMatch: INSTALL },
  ],
  outputDir: process.env.ONCEOVER_RESULTS,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { actionTimeout: 30_000 },
});
