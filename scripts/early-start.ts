import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const NAME = 'start';

/**
 * Gives the module that opens the library a script of its own, which waits for neither the styles nor the rest of
 * the page. A worker cannot start while the page renders, so it has to be under way before that.
 */
export function earlyStart(): Plugin {
  return {
    name: 'onceover:early-start',
    apply: 'build',
    buildStart() {
      const id = fileURLToPath(new URL('../src/ui/api.ts', import.meta.url));
      this.emitFile({ type: 'chunk', id, name: NAME, preserveSignature: 'allow-extension' });
    },
    transformIndexHtml(_html, { bundle = {} }) {
      const chunk = Object.values(bundle).find((file) => file.type === 'chunk' && file.isEntry && file.name === NAME);
      if (!chunk) throw new Error('The bundle has no script that opens the library.');
      const attrs = { type: 'module', async: true, crossorigin: true, src: `./${chunk.fileName}` };
      return [{ tag: 'script', attrs, injectTo: 'head-prepend' }];
    },
  };
}
