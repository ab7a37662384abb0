// A first index of photos, beside only reading and hashing them. `--folder tiny` takes a tenth of them.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seeded } from '../extract/samples.ts';
import type { App } from '../support/app.ts';
import type { Bench } from './harness/bench.ts';
import { cachedFolder, filesIn, sizeOf } from './harness/folders.ts';
import { buildSite } from './harness/site.ts';
import { costOf } from './harness/system.ts';
import { writePhoto } from './photos/write-photo.ts';

const PER_ALBUM = 100;

const photosOf = (count: number): string =>
  cachedFolder(`photos-${count}`, (into) => {
    const random = seeded(22);
    for (let n = 0; n < count; n++) {
      const album = join(into, `Album ${Math.floor(n / PER_ALBUM)}`);
      mkdirSync(album, { recursive: true });
      writeFileSync(join(album, `IMG_${n}.jpg`), writePhoto(random));
    }
  });

async function measure(app: App, engine: string, root: string, count: number) {
  await app.page.evaluate(() => (localStorage.peer = 'floor'));
  const handle = await app.handle(root);
  const { seconds, memory } = await costOf(app, async () => {
    const { added } = await app.call('addFolder', handle);
    if (added !== count) throw new Error(`${engine} read ${added} of ${count} photos.`);
  });
  if (engine === 'Onceover') {
    const { total } = await app.call('search', 'has:location artist:quill date:>2009');
    if (total !== count) throw new Error(`Only ${total} of ${count} photos have their metadata.`);
  }
  return { 'index, s': seconds, 'memory, MiB': memory };
}

export async function run(bench: Bench): Promise<void> {
  const count = bench.folders?.includes('tiny') ? 200 : 2000;
  const root = photosOf(count);
  const { bytes } = sizeOf(root);
  const floorSite = await buildSite(new URL('peers/', import.meta.url));
  // Whoever runs first must not be the one to wait for the disk.
  for (const file of filesIn(root)) readFileSync(file);
  const results = await bench.interleave(['Onceover', 'floor'], (engine) =>
    bench.withApp((app) => measure(app, engine, root, count), engine === 'floor' ? floorSite : undefined),
  );
  bench.table(
    `${count.toLocaleString('en')} photos with EXIF, IPTC and XMP, ${Math.round(bytes / 1e6)} MB`,
    Object.entries(results).map(([engine, figures]) => ({
      engine,
      ...figures,
      'MB/s': bytes / 1e6 / figures['index, s']!,
      'times the floor': figures['index, s']! / results.floor['index, s']!,
    })),
  );
}
