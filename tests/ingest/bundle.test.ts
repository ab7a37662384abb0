import { expect, test } from 'vitest';
import { bundle, cutOut, readBundled } from '../../src/ingest/bundle.ts';

const TEXTS = ['one', '', 'three', 'four!', 'five'];
const jobs = bundle(
  TEXTS.map((text, n) => ({
    kind: 'index',
    path: `${n}`,
    size: text.length,
    modified: 0,
    bytes: new File([text], ''),
  })),
);

test.each([
  ['all', jobs, 1],
  ['a run', jobs.slice(2, 4), 1],
  ['files apart', [jobs[0], jobs[4]], 2],
  ['one that goes alone', jobs.map((job, n) => ({ ...job, alone: n === 3 })), 3],
])('a cut of %s reads just their bytes, and gives each file its own', async (_, taken, reads) => {
  const cut = cutOut(taken);
  const blobs = [...new Set(cut.map(({ bytes }) => bytes.blob))];
  const total = (sized: Array<{ size: number }>) => sized.reduce((sum, { size }) => sum + size, 0);
  expect([blobs.length, total(blobs)]).toEqual([reads, total(taken)]);
  for (const { path, size, bytes } of cut) {
    expect(new TextDecoder().decode(await readBundled(bytes, size))).toBe(TEXTS[+path]);
  }
});
