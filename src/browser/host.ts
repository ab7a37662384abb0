import { CodedError } from '../document/errors.ts';
import type { Channel, Clock, Host, Locks } from '../library/host/host.ts';
import { DATABASE } from './database.ts';
import { observeFolder } from './folder-observer.ts';
import { GarbagePrompt } from './garbage-prompt.ts';
import { IdbStore } from './idb-store.ts';
import { Pool } from './pool.ts';

const clock: Clock = {
  now: () => Date.now(),
  elapsed: () => performance.now(),
  after(ms, action) {
    const timer = setTimeout(action, ms);
    return () => clearTimeout(timer);
  },
};

const NO_LOCKS: Locks = {
  request() {
    const message = 'Onceover needs a secure page to write its index. Open it over https, or from localhost.';
    return Promise.reject(new CodedError('insecure-page', message));
  },
  query: async () => ({}),
};

function openChannel(): Channel {
  const channel = new BroadcastChannel(DATABASE);
  return {
    post: (message) => channel.postMessage(message),
    listen: (listener) => channel.addEventListener('message', ({ data }) => listener(data as string)),
  };
}

export function browserHost(spawn: () => Worker): Host {
  const garbage = new GarbagePrompt(32 << 20);
  return {
    store: new IdbStore(DATABASE),
    locks: navigator.locks ?? NO_LOCKS,
    channel: openChannel(),
    clock,
    workforce: new Pool(spawn, navigator.hardwareConcurrency || 2),
    observe: observeFolder,
    spent: (bytes) => garbage.spent(bytes),
    async allowance() {
      const { storage } = navigator;
      const [estimate, persistent = false] = await Promise.all([storage?.estimate(), storage?.persisted()]);
      return { quota: estimate?.quota, persistent };
    },
  };
}
