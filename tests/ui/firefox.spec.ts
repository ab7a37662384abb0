import { readdirSync, readFileSync } from 'node:fs';
import puppeteer from 'puppeteer-core';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { programs } from './user.ts';

const PATIENT = { timeout: 100_000 };

test('Firefox says what it cannot do, then indexes, searches and refreshes a folder', async ({ host, folder }) => {
  const [executablePath] = programs('firefox-esr');
  const path = folder('shore', {
    'notes/walk.txt': 'an oystercatcher on the sand',
    'survey.pdf': readFileSync('public/sample/Reports/Island-survey.pdf'),
  });
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    timeout: 0,
    defaultViewport: { width: 1280, height: 800 },
  });
  try {
    const page = await browser.newPage();
    // A busy machine takes over half a minute to start Firefox and read a PDF. The test's own limit is the only one.
    page.setDefaultTimeout(0);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    const textOf = (selector) => () => page.evaluate((within) => document.querySelector(within)?.textContent, selector);
    // Firefox's remote protocol takes no folder, so the input gets its files, and they the paths that a folder gives.
    const choose = async (selector) => {
      const files = readdirSync(path, { recursive: true }).filter((file) => file.includes('.'));
      await page.evaluate((files) => {
        HTMLInputElement.prototype.click = () => {};
        Object.defineProperty(File.prototype, 'webkitRelativePath', {
          get() {
            return `shore/${files.find((file) => file.endsWith(this.name))}`;
          },
        });
      }, files);
      await page.locator(selector).click();
      const input = await page.waitForSelector('input[webkitdirectory]');
      await input.uploadFile(...files.map((file) => `${path}/${file}`));
    };
    await page.goto(host.url);
    await expect.poll(textOf('main'), PATIENT).toContain('cannot watch it for changes or reconnect');

    await choose('button::-p-text(Choose a folder)');
    await expect.poll(textOf('#hits'), PATIENT).toContain('walk.txt');
    await page.type('#query', 'razorb');
    await expect.poll(textOf('#hits'), PATIENT).toMatch(/Island survey 2024.*Page 2.*razorbills/s);
    await page.waitForSelector('#preview canvas');

    writeFiles(path, { 'later.txt': 'two razorbills' });
    await choose('[aria-label="Add a folder"]');
    await expect.poll(textOf('#hits'), PATIENT).toContain('later.txt');
    expect(
      await page.evaluate(async () => (await window.onceover.folders()).map(({ name, files }) => [name, files])),
    ).toEqual([['shore', 3]]);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
