import { chromium, type BrowserContext, type JSHandle, type Page } from '@playwright/test';
import { findChromium } from '../../scripts/chromium.js';

export type LaunchOptions = NonNullable<Parameters<typeof chromium.launchPersistentContext>[1]>;

/** Chromium heeds only one such list, so those of Playwright's own that matter here are repeated. */
const DISABLED_FEATURES = [
  // The address bar's pages, which take more processor time than all the rest of a start.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  'AvoidUnnecessaryBeforeUnloadCheckSync,AvoidCorsURLLoaderRestartOnRedirect,DestroyProfileOnBrowserClose,PaintHolding',
  'AimEnabled,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch',
];

/** Chromium with a profile on disk, since a private one keeps IndexedDB in memory. It can reach only loopback. */
export function launchChromium(profile: string, options: LaunchOptions = {}): Promise<BrowserContext> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium was found. Run `npm test` to install one, or set CHROMIUM.');
  return chromium.launchPersistentContext(profile, {
    executablePath,
    viewport: { width: 1280, height: 800 },
    ...options,
    args: [
      '--disable-quic',
      `--disable-features=${DISABLED_FEATURES.join()}`,
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ...(options.args ?? []),
    ],
  });
}

/** The ids of the browser's own processes, the main one first. */
export async function processIds(context: BrowserContext): Promise<number[]> {
  const session = await context.browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return processInfo.sort((a, b) => Number(b.type === 'browser') - Number(a.type === 'browser')).map(({ id }) => id);
}

/** Drags real files or folders onto the page. */
export async function drop(page: Page, paths: string[], at = { x: 180, y: 240 }): Promise<void> {
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', {
      type,
      ...at,
      data: { items: [], files: paths, dragOperationsMask: 1 },
    });
  }
  await session.detach();
}

/** A handle to a real folder. It comes from a drop that is stopped before the page sees it. */
export async function directoryHandle(page: Page, path: string): Promise<JSHandle<FileSystemDirectoryHandle>> {
  const catcher = await page.evaluateHandle(() => {
    const done = new AbortController();
    const options = { capture: true, signal: done.signal };
    const handle = new Promise<FileSystemDirectoryHandle>((resolve) => {
      const take = (event: DragEvent) => {
        event.preventDefault();
        event.stopImmediatePropagation();
        // If the page removes the element under the pointer, the drop reaches that element alone.
        if (event.type !== 'drop') return event.target.addEventListener('drop', take, options);
        resolve(event.dataTransfer.items[0].getAsFileSystemHandle());
        done.abort();
      };
      for (const type of ['dragenter', 'dragover', 'drop']) addEventListener(type, take, options);
    });
    return { handle };
  });
  await drop(page, [path]);
  return catcher.evaluateHandle(({ handle }) => handle);
}
