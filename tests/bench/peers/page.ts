// Offers a peer under the app's own name and methods, so that the same code measures both.
import { wrap } from 'comlink';

const worker = wrap(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));

window.onceover = {
  addFolder: (folder) => worker.addFolder(localStorage.peer, folder),
  list: (folder) => worker.list(folder),
  search: (query) => worker.search(localStorage.peer, query),
};
