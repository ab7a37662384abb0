import type { Plugin } from 'vite';

/**
 * A module lands in one chunk, with all that any chunk uses of it. So the library worker would start by loading every
 * hash that a scan may need, unless the block checksum gets a copy of hash-wasm to itself. So does Argon2, which only a
 * passphrase needs.
 */
export function checksumApart(): Plugin {
  return {
    name: 'onceover:checksum-apart',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^hash-wasm$/ },
      async handler(id, importer) {
        const copy = /\/store\/(?:encryption\/)?(codecs|argon2)\.ts$/.exec(importer ?? '')?.[1];
        const resolved = copy ? await this.resolve(id, importer) : null;
        return resolved && { ...resolved, id: `${resolved.id}?${copy}` };
      },
    },
  };
}
