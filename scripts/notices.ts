import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';
import { VENDORED_PACKAGES } from './vendor-assets.ts';

/** Where a package keeps licences: pdf.js has some beside its data. */
const LICENCE_FOLDERS = ['.', 'cmaps', 'standard_fonts', 'wasm'];
/** Licences that the packages do not carry, such as those of the C libraries in their WebAssembly. */
const SUPPLEMENT = new URL('./notices-supplement.txt', import.meta.url);
const LICENCE_FILE = /^(licen[cs]e|copying|notice|unrar|third.?party)/i;
const RULE = `\n\n${'='.repeat(80)}\n\n`;

/** Workers are bundled apart, so `collect` goes into each of their builds and `write` into the page's. */
export function notices(): { collect(): Plugin; write(): Plugin } {
  const packages = new Set(VENDORED_PACKAGES.map((name) => resolve('node_modules', name)));

  const collect = (): Plugin => ({
    name: 'onceover:collect-notices',
    renderChunk(_code, chunk) {
      for (const id of chunk.moduleIds) {
        const root = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(id)?.[1];
        if (root) packages.add(resolve(root));
      }
    },
  });

  const write = (): Plugin => ({
    ...collect(),
    name: 'onceover:notices',
    generateBundle() {
      const sections = [...new Set([...packages].map(noticeOf))].sort();
      const ours = `Onceover\n\n${readFileSync('LICENSE', 'utf8')}\nIt includes the following work of others.`;
      this.emitFile({
        type: 'asset',
        fileName: 'notices.txt',
        source: [ours, ...sections, readFileSync(SUPPLEMENT, 'utf8')].join(RULE),
      });
    },
  });

  return { collect, write };
}

function noticeOf(root: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const own = LICENCE_FOLDERS.map((folder) => join(root, folder))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8').trim());
  const by = author ? `, by ${author.name ?? author}` : '';
  return [`${name} ${version} (${license ?? 'see below'})${by}`, ...own].join('\n\n');
}
