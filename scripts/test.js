import { fail } from '../bin/options.js';
import { installPackages, run, succeeds } from './install.js';

installPackages();
const { findChromium, findCommand } = await import('./chromium.js');

if (!findChromium() && process.getuid?.() === 0 && findCommand('apt-get')) {
  succeeds('apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium');
}
if (!findChromium()) succeeds('npx playwright install --no-shell chromium');
if (!findChromium()) fail('Could not install Chromium. Install it or Chrome, or set CHROMIUM to the path of one.');

run('npm run --silent build -- --logLevel error');
const passed = ['npx vitest run', 'npx playwright test --project app'].map(succeeds);
process.exitCode = passed.every(Boolean) ? 0 : 1;
