import { defineConfig } from '@playwright/test';

// Workers load this file again, and inherit the name. Two runs at once must not clear each other's results.
process.env.ONCEOVER_RESULTS ??= `test-results/${process.pid}`;

export default defineConfig({
  testDir: 'tests',
  testMatch: '**/*.spec.ts',
  outputDir: process.env.ONCEOVER_RESULTS,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { actionTimeout: 30_000 },
});
