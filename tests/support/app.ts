import type { BrowserContext, Page } from '@playwright/test';
import type { Onceover, ScanOptions, ScanResult } from '../../src/library/types/onceover.ts';
import type { SearchOptions } from '../../src/fields/hits.ts';
import { directoryHandle, drop, launchChromium, processIds, type LaunchOptions } from './browser.ts';
import { serveFolder, type Host } from './host.ts';

/** One page of the app. */
export class Tab {
  page!: Page;

  /** Calls a method of `window.onceover`. */
  call<Name extends keyof Onceover>(name: Name, ...args: unknown[]): Promise<Awaited<ReturnType<Onceover[Name]>>> {
    return this.page.evaluate(({ name, args }) => window.onceover[name](...args), { name, args });
  }

  handle(path: string) {
    return directoryHandle(this.page, path);
  }

  /** Indexes a real folder through the API. */
  async add(path: string, options?: ScanOptions): Promise<ScanResult> {
    return this.call('addFolder', await this.handle(path), options);
  }

  /** Drops real folders or files for the page itself to handle. */
  drop(...paths: string[]): Promise<void> {
    return drop(this.page, paths);
  }

  /** The paths of all hits, sorted. */
  async find(query: string, options?: SearchOptions): Promise<string[]> {
    const result = await this.call('search', query, { limit: 100_000, snippets: false, collapse: false, ...options });
    return result.hits.map(({ path }) => path).sort();
  }

  async load(url = this.page.url().split('#')[0]): Promise<void> {
    await this.page.goto(url);
    await this.page.waitForFunction(() => 'onceover' in window);
  }
}

/** A browser with the app open. It stands for its first tab; `page` and `context` are new after a restart. */
export class App extends Tab {
  context!: BrowserContext;
  readonly host: Host;
  readonly profile: string;
  /** Uncaught errors, breaches of the content security policy, and requests to other hosts. */
  readonly faults: string[] = [];
  private readonly options: LaunchOptions;

  constructor(host: Host, profile: string, options: LaunchOptions = {}) {
    super();
    this.host = host;
    this.profile = profile;
    this.options = options;
  }

  /** Starts the browser on an empty page. */
  async launch(): Promise<void> {
    this.context = await launchChromium(this.profile, this.options);
    this.context.on('weberror', (error) => this.faults.push(`Uncaught: ${error.error().stack ?? error.error()}`));
    this.context.on('console', (message) => {
      if (/violates .*Content Security Policy/.test(message.text())) this.faults.push(message.text());
    });
    this.context.on('request', (request) => {
      const { protocol, origin } = new URL(request.url());
      if (protocol.startsWith('http') && origin !== new URL(this.host.url).origin) {
        this.faults.push(`Outside request: ${request.url()}`);
      }
    });
    this.page = this.context.pages()[0] ?? (await this.context.newPage());
  }

  async open(): Promise<void> {
    await this.launch();
    await this.load(this.host.url);
  }

  async newTab(): Promise<Tab> {
    const tab = new Tab();
    tab.page = await this.context.newPage();
    await tab.load(this.host.url);
    return tab;
  }

  async restart(): Promise<void> {
    await this.close();
    await this.open();
  }

  /** Kills every process of the browser, as a crash would, and opens the same profile again. */
  async kill(): Promise<void> {
    const ids = await processIds(this.context);
    const closed = this.context.waitForEvent('close');
    for (const id of ids) {
      try {
        process.kill(id, 'SIGKILL');
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
    }
    await closed;
    await this.open();
  }

  /** Waits until the service worker has the app and controls this page. */
  async cached(): Promise<void> {
    this.host.delay(undefined);
    await this.page.waitForFunction(() => navigator.serviceWorker.controller !== null, null, { timeout: 90_000 });
  }

  /** Stops the host once the app is cached, without a reload. */
  async goOffline(): Promise<void> {
    await this.cached();
    await this.host.stop();
  }

  goOnline(): Promise<void> {
    return this.host.start();
  }

  async close(): Promise<void> {
    await this.context?.close();
  }
}

/** Serves a built site with no special headers, and has it open for as long as `use` takes. */
export async function withSite<Result>(
  site: string,
  profile: string,
  use: (app: App) => Promise<Result>,
): Promise<Result> {
  const app = new App(await serveFolder(site), profile);
  try {
    await app.open();
    return await use(app);
  } finally {
    await app.close();
    await app.host.stop();
  }
}
