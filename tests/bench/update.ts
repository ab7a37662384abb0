// A library that the last release wrote is opened by this build, which analyses it again without its folder.
import type { App } from '../support/app.ts';
import type { Bench } from './harness/bench.ts';
import { releasedApp } from './harness/release.ts';
import { costOf } from './harness/system.ts';

async function restartWith(app: App, site: string): Promise<void> {
  await app.cached();
  await app.page.evaluate(async () => {
    await (await navigator.serviceWorker.ready).unregister();
    for (const name of await caches.keys()) await caches.delete(name);
  });
  app.host.replace(site);
  await app.restart();
}

const untilUpdated = ({ page }: App): Promise<void> =>
  page.evaluate(async () => {
    const query = 'onceover from:onceover';
    while (/up to date/.test((await window.onceover.search(query)).hints?.join() ?? '')) {
      await new Promise((resume) => setTimeout(resume, 250));
    }
  });

export async function run(bench: Bench): Promise<void> {
  const [release, built] = [releasedApp(), await bench.built()];
  const figures = await bench.interleave(bench.folders ?? ['medium'], (name) =>
    bench.withApp(async (app) => {
      await app.cached();
      const scan = await costOf(app, () => app.add(bench.folder(name)));
      const recordsOf = async () => JSON.stringify((await app.call('files')).map(({ path, hashes }) => [path, hashes]));
      const records = await recordsOf();

      await restartWith(app, built);
      const update = await costOf(app, () => untilUpdated(app));
      if ((await recordsOf()) !== records) throw new Error('The update has changed the list of files.');

      await restartWith(app, release);
      const refusal = await app.call('folders').then(String, String);
      if (!refusal.includes('newer release')) throw new Error('The last release did not refuse the updated library.');
      return {
        "release's scan, s": scan.seconds,
        'update, s': update.seconds,
        'memory of the update, MiB': update.memory,
      };
    }, release),
  );
  bench.table(
    'Updating a library of the last release',
    Object.entries(figures).map(([folder, row]) => ({ folder, ...row })),
  );
}
