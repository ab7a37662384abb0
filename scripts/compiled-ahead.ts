import type { Plugin } from 'vite';

/** The modules that every first answer runs. */
const MODULES = /\/src\/(browser\/serve-library|search\/forms\/stemming)\.ts$/;
/** V8 then compiles each function at once, so the code that the browser keeps for the next start has them all. */
const HINT = '//# allFunctionsCalledOnLoad\n';
/** The browser stores the code a moment after it has run. */
const STORING_MS = 2000;

/**
 * Marks the library worker's chunks that a first answer needs, and writes a worker's script that only loads them.
 * The page runs that once the app is kept offline, which leaves their compiled code for the next start.
 */
export function compiledAhead(): { mark(): Plugin; write(): Plugin } {
  const marked = new Set<string>();
  return {
    mark: () => ({
      name: 'onceover:compiled-ahead:mark',
      generateBundle(_options, bundle) {
        const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
        if (!chunks.some(({ name }) => name === 'library.worker')) return;
        const needed = chunks.filter(({ moduleIds }) => moduleIds.some((id) => MODULES.test(id)));
        const names = new Set(needed.flatMap(({ fileName, imports }) => [fileName, ...imports]));
        for (const chunk of chunks.filter(({ fileName }) => names.has(fileName))) {
          if (chunk.isEntry) this.error(`${needed[0].fileName} imports the worker's entry, so loading it starts that.`);
          chunk.code = HINT + chunk.code;
          marked.add(chunk.fileName);
        }
      },
    }),
    write: () => ({
      name: 'onceover:compiled-ahead:write',
      generateBundle() {
        const loads = [...marked].map((name) => `import('./${name}')`).join();
        const source = `Promise.allSettled([${loads}]).then(() => setTimeout(close, ${STORING_MS}));\n`;
        this.emitFile({ type: 'asset', fileName: 'compile-ahead.js', source });
      },
    }),
  };
}
