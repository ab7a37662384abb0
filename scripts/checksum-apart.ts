import type { Plugin } from 'vite';

/**
 * A module lands in one chunk, with all that any chunk uses of it. So the library worker would start by loading every
 * hash that a scan may need, unless the block checksum gets a copy of hash-wasm to itself.
 */
export function checksumApart(): Plugin {
  return {
    name: 'onceover:checksum-apart',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^hash-wasm$/ },
      async handler(id, importer) {
        const resolved = importer?.endsWith('/store/codecs.ts') ? await this.resolve(id, importer) : null;
        return resolved && { ...resolved, id: `${resolved.id}?checksum` };
      },
    },
  };
}
