import type { Locks } from '../../src/library/host/host.ts';

interface Request {
  name: string;
  mode: LockMode;
  owner: object;
  grant(): void;
  refuse(reason: unknown): void;
}

/** The Web Locks of one origin. */
export class FakeLocks {
  #held: Request[] = [];
  #waiting: Request[] = [];

  isBusy(name: string): boolean {
    return [...this.#held, ...this.#waiting].some((request) => request.name === name);
  }

  /** As one tab sees them. */
  of(owner: object): Locks {
    const describe = ({ name, mode }: Request): LockInfo => ({ name, mode });
    return {
      request: (name, ...rest) => this.#request(owner, name, rest.length > 1 ? rest[0] : {}, rest.at(-1)),
      query: async () => ({ held: this.#held.map(describe), pending: this.#waiting.map(describe) }),
    };
  }

  /** The tab has gone. */
  release(owner: object): void {
    this.#drop((request) => request.owner === owner);
  }

  #request(owner: object, name: string, options: LockOptions, work: (lock: Lock | null) => unknown): Promise<never> {
    const { mode = 'exclusive', signal, steal, ifAvailable } = options;
    return new Promise((resolve, refuse) => {
      signal?.throwIfAborted();
      const request: Request = { name, mode, owner, refuse, grant };
      const release = () => this.#drop((other) => other === request);
      const abort = () => (release(), refuse(signal?.reason));
      function grant(): void {
        signal?.removeEventListener('abort', abort);
        Promise.resolve({ name, mode }).then(work).finally(release).then(resolve, refuse);
      }
      if (ifAvailable && !this.#isFree(request, this.#waiting)) return resolve(Promise.resolve(null).then(work));
      signal?.addEventListener('abort', abort);
      const robbed = steal ? this.#held.filter((other) => other.name === name) : [];
      for (const other of robbed) other.refuse(new DOMException('The lock was stolen.', 'AbortError'));
      this.#waiting[steal ? 'unshift' : 'push'](request);
      this.#drop((other) => robbed.includes(other));
    });
  }

  #isFree({ name, mode }: Request, ahead: Request[]): boolean {
    const blocks = (other: Request) => other.name === name && (mode === 'exclusive' || other.mode === 'exclusive');
    return !this.#held.some(blocks) && !ahead.some((other) => other.name === name);
  }

  #drop(gone: (request: Request) => boolean): void {
    this.#held = this.#held.filter((request) => !gone(request));
    const waiting = this.#waiting.filter((request) => !gone(request));
    this.#waiting = [];
    for (const request of waiting) {
      const free = this.#isFree(request, this.#waiting);
      (free ? this.#held : this.#waiting).push(request);
      if (free) request.grant();
    }
  }
}
