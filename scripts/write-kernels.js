// Arguments go to the compiler: `--debug` keeps the functions' names, for a profile.
import { writeFileSync } from 'node:fs';
import { compileKernel, KERNELS } from './kernels.js';

for (const [entry, output] of Object.entries(KERNELS))
  writeFileSync(output, await compileKernel(entry, process.argv.slice(2)));
