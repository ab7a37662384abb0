import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { REVISION_DIGITS } from '../src/extract/vendor.ts';

/** Hosts add to pages, and Git changes the line ends of text. The rest must arrive as it was built. */
const CHECKED = /^(assets|pdfjs|ocr|readers)\/(?!.*\.txt$)/;

/** The manifest and the service worker. An update waits until the page asks for it. */
export function offline(): Plugin[] {
  let outDir = '';
  const withHash = <Entry extends { url: string }>(entry: Entry): Entry => {
    const hash = createHash('sha256')
      .update(readFileSync(resolve(outDir, entry.url)))
      .digest();
    const integrity = CHECKED.test(entry.url) ? { integrity: `sha256-${hash.toString('base64')}` } : {};
    return { ...entry, revision: hash.toString('hex').slice(0, REVISION_DIGITS), ...integrity };
  };
  const plugins = VitePWA({
    strategies: 'injectManifest',
    srcDir: 'src/browser/offline',
    filename: 'sw.ts',
    registerType: 'prompt',
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: 'Onceover',
      short_name: 'Onceover',
      description: 'Search everything in a folder. Nothing leaves your device.',
      display: 'standalone',
      theme_color: '#0d6b68',
      background_color: '#f6f5f2',
      icons: [
        { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
        { src: 'icon-maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
      ],
    },
    injectManifest: {
      rollupFormat: 'iife',
      buildPlugins: { vite: [{ name: 'onceover:quiet', config: () => ({ logLevel: 'warn' }) }] },
      // Workbox's defaults leave out character maps, fonts and large files, so that PDFs would fail only offline.
      globPatterns: ['**/*'],
      globIgnores: ['manifest.webmanifest'],
      maximumFileSizeToCacheInBytes: Number.MAX_SAFE_INTEGER,
      manifestTransforms: [(entries) => ({ manifest: entries.map(withHash) })],
    },
  });
  const findOutDir: Plugin = {
    name: 'onceover:offline',
    configResolved: ({ root, build }) => void (outDir = resolve(root, build.outDir)),
  };
  return [findOutDir, ...plugins];
}
