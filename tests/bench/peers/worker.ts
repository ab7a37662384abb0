import { expose } from 'comlink';
import { forEachFile } from '../harness/walk.ts';
import type { OpenPeer, Peer } from './peer.ts';

const IN_FLIGHT = 32;
const SNIFFED_BYTES = 8192;

const PEERS: Record<string, () => Promise<{ open: OpenPeer }>> = {
  floor: () => import('./floor.ts'),
  fts5: () => import('./fts5.ts'),
  flexsearch: () => import('./flexsearch.ts'),
  minisearch: () => import('./minisearch.ts'),
};

let peer: Peer | undefined;

expose({
  async addFolder(name: string, folder: FileSystemDirectoryHandle) {
    const created = await (await PEERS[name]()).open(true);
    const hasher = await (await import('hash-wasm')).createSHA256();
    const decoder = new TextDecoder();
    let added = 0;
    await forEachFile(folder, IN_FLIGHT, async (file, path) => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const isBinary = bytes.subarray(0, SNIFFED_BYTES).includes(0);
      created.add(path, hasher.init().update(bytes).digest(), isBinary ? '' : decoder.decode(bytes));
      added++;
    });
    await created.save();
    return { added };
  },

  list: (folder: FileSystemDirectoryHandle) => forEachFile(folder, 2 * IN_FLIGHT, async () => {}),

  async search(name: string, query: string) {
    peer ??= await (await PEERS[name]()).open(false);
    return peer.search(query);
  },
});
