import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { POLICY } from '../../bin/policy.js';
import { App } from './app.ts';
import type { LaunchOptions } from './browser.ts';
import { Scratch, type Files } from './folders.ts';
import { serveFolder, type Host } from './host.ts';

export { expect };
export { writeFiles } from './folders.ts';

export const DIST = resolve(process.env.ONCEOVER_DIST ?? 'dist');

interface Fixtures {
  /** Set with `test.use`: the viewport, colour scheme, time zone, arguments and so on. */
  launch: LaunchOptions;
  /** Makes a real folder, removed after the test, and gives its path. */
  folder: (name: string, files?: Files) => string;
  /** Serves the built app with the policy as a header, so that it binds the workers too. */
  host: Host;
  /** The app in a new profile, with no service worker until `cached` or `goOffline`. The test fails if `app.faults` is not empty at its end. */
  app: App;
}

export const test = base.extend<Fixtures>({
  launch: [{}, { option: true }],

  folder: async ({}, use) => {
    const scratch = new Scratch();
    await use((name, files) => scratch.folder(name, files));
    scratch.remove();
  },

  host: async ({}, use) => {
    if (!existsSync(join(DIST, 'index.html'))) throw new Error(`${DIST} holds no app. Run \`npm run build\` first.`);
    const host = await serveFolder(DIST, { 'Content-Security-Policy': POLICY });
    await use(host);
    await host.stop();
  },

  app: async ({ host, folder, launch }, use) => {
    // Caching the whole app costs more than most tests do.
    host.delay(/^sw\.js/);
    const app = new App(host, folder('profile'), launch);
    try {
      await app.open();
      await use(app);
    } finally {
      await app.close();
    }
    expect(app.faults).toEqual([]);
  },

  // Playwright's own would start a second browser, and one that may not be installed.
  page: ({ app }, use) => use(app.page),
  context: ({ app }, use) => use(app.context),
});
