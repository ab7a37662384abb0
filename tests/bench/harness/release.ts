import { execSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, cachedFolder, emptyFolder } from './folders.ts';

const LAST_RELEASE = '629446adc4eed5e0c9fe1b7668629b9988afba0c';

/** The last release's `dist/`, built once from the project's history. */
export function releasedApp(): string {
  return cachedFolder(`release-${LAST_RELEASE.slice(0, 7)}`, (into) => {
    const cwd = emptyFolder(join(CACHE, 'release-source'));
    execSync(`git archive ${LAST_RELEASE} | tar x -C "${cwd}"`);
    execSync('npm ci', { cwd, stdio: 'ignore' });
    cpSync(join(cwd, 'dist'), into, { recursive: true });
    rmSync(cwd, { recursive: true });
  });
}
