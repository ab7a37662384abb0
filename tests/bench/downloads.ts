// What a first visit caches, and what is fetched later. tests/package/built-app.spec.ts holds the app to that division.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { isFetchedOnFirstUse } from '../../src/extract/first-use.ts';
import { LARGE_READERS } from '../../src/extract/large-readers.ts';
import type { Bench } from './harness/bench.ts';

export async function run(bench: Bench): Promise<void> {
  const dist = await bench.built();
  const files = readdirSync(dist, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => ({ name: relative(dist, path).replaceAll(sep, '/'), bytes: gzipSync(readFileSync(path)).length }));
  const row = (download: string, holds: (name: string) => boolean) => {
    const held = files.filter(({ name }) => holds(name));
    return { download, files: held.length, 'gzipped, KB': held.reduce((sum, { bytes }) => sum + bytes, 0) / 1000 };
  };

  bench.table('Downloads', [
    row('the first visit, cached in the background for offline use', (name) => !isFetchedOnFirstUse(name)),
    ...Object.entries(LARGE_READERS).map(([id, { title }]) =>
      row(`on first use: ${title.replace('The', 'the')}`, (name) => name.startsWith(`readers/${id}.`)),
    ),
    row('on first use: the text recognition engine', (name) => /^ocr\/tesseract.*-relaxedsimd\./.test(name)),
    row('on first use: its languages, all together', (name) => /^ocr\/.*\.bin$/.test(name)),
  ]);
}
