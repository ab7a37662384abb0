// If one of these fails with a new Chromium, its workaround no longer works, or is no longer needed.
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { transformWithOxc } from 'vite';
import { expect, test } from '../support/fixtures.ts';

test.use({ launch: { args: ['--js-flags=--allow-natives-syntax'] } });

/** Runs a module of src/browser and then `body` in a new worker, which is a V8 isolate of its own. */
async function inWorker(page: Page, module: string, body: string) {
  const { code } = await transformWithOxc(readFileSync(`src/browser/${module}`, 'utf8'), module);
  const script = `${code}\npostMessage(await (async () => { ${body} })());`;
  return page.evaluate(
    (script) =>
      new Promise((resolve, reject) => {
        const url = `data:text/javascript,${encodeURIComponent(script)}`;
        Object.assign(new Worker(url, { type: 'module' }), {
          onmessage: ({ data }) => resolve(data),
          onerror: ({ message }) => reject(new Error(message)),
        });
      }),
    script,
  );
}

test('the workarounds for V8 do what they are there for', async ({ context }) => {
  const page = await context.newPage();

  const staysOptimised = (start: string) => `${start};
    const first = (bytes) => bytes[0], bytes = new Uint8Array(100);
    %PrepareFunctionForOptimization(first); first(bytes); first(bytes);
    %OptimizeFunctionOnNextCall(first); first(bytes);
    const before = %ActiveTierIsTurbofan(first);
    const chunk = new Uint8Array(new ArrayBuffer(1 << 20)).subarray(0, 10);
    structuredClone(chunk, { transfer: [chunk.buffer] });
    return [before, %ActiveTierIsTurbofan(first)];`;
  expect(await inWorker(page, 'detach-early.ts', staysOptimised(''))).toEqual([true, false]);
  expect(await inWorker(page, 'detach-early.ts', staysOptimised('detachEarly()'))).toEqual([true, true]);

  const isCollected = `
    const nextTask = () => new Promise((resume) => setTimeout(resume, 10));
    const spent = new WeakRef(new Blob(['a file']));
    await nextTask();
    new GarbagePrompt(1000).spent(1000);
    await nextTask();
    return spent.deref() === undefined;`;
  expect(await inWorker(page, 'garbage-prompt.ts', isCollected)).toBe(true);
});
