import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileKernel, KERNELS } from '../../scripts/kernels.js';

test.each(Object.entries(KERNELS))('%s is what its committed code was compiled from', async (entry, output) => {
  const committed = readFileSync(output, 'utf8').replaceAll('\r\n', '\n');
  expect(committed === (await compileKernel(entry)), 'Run `npm run kernels`.').toBe(true);
});
