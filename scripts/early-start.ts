import { fileURLToPath } from 'node:url';
import { normalizePath, type Plugin } from 'vite';

const NAME = 'start';
const MODULE = normalizePath(fileURLToPath(new URL('../src/ui/api.ts', import.meta.url)));

const holdsModule = ({ moduleIds }: { moduleIds: string[] }): boolean => moduleIds.includes(MODULE);

/**
 * Gives the module that opens the library a script of its own, which waits for neither the styles nor the rest of
 * the page. A worker cannot start while the page renders, so it has to be under way before that.
 */
export function earlyStart(): Plugin {
  return {
    name: 'onceover:early-start',
    apply: 'build',
    buildStart() {
      this.emitFile({ type: 'chunk', id: MODULE, name: NAME, preserveSignature: false });
    },
    // An entry that only imports the module's chunk would cost the page one more fetch.
    generateBundle(_options, bundle) {
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type === 'chunk' && file.name === NAME && !holdsModule(file)) delete bundle[name];
      }
    },
    transformIndexHtml(_html, { bundle = {} }) {
      const chunk = Object.values(bundle).find((file) => file.type === 'chunk' && holdsModule(file));
      if (!chunk) throw new Error('The bundle has no script that opens the library.');
      const attrs = { type: 'module', async: true, crossorigin: true, src: `./${chunk.fileName}` };
      return [{ tag: 'script', attrs, injectTo: 'head-prepend' }];
    },
  };
}
