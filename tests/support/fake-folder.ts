import type { ObserverListener } from '../../src/library/host/host.ts';
import type { Files } from './folders.ts';

interface Stored {
  bytes: Uint8Array;
  modified: number;
}

type Tree = Map<string, Tree | Stored>;

const failure = (name: string): DOMException => new DOMException(name, name);
const namesIn = (path: string): string[] => path.split('/').filter(Boolean);
let lastTime = Date.UTC(2023, 0, 1);

/** A folder on a disk, behind the handles that Chromium gives. */
export class FakeFolder {
  readonly name: string;
  /** What its handles throw, as when it is unplugged (`NotFoundError`) or its permission lapses (`NotAllowedError`). */
  unreachable: string | undefined;
  /** Decides what the observers are told of a change. */
  report = (paths: string[]): string[] => paths;
  /** Awaited when a file has been opened, before the library gets it. */
  opened: (path: string) => unknown = () => {};
  readonly observers = new Set<ObserverListener>();
  readonly #root: Tree = new Map();

  constructor(name: string, files: Files = {}) {
    this.name = name;
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  get handle(): FileSystemDirectoryHandle {
    return this.handleAt('');
  }

  /** Each write has a later time, unless one is given. */
  write(path: string, content: string | Uint8Array, modified = (lastTime += 1000)): void {
    this.#put(path, { bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content, modified });
    this.#changed(path);
  }

  append(path: string, text: string): void {
    this.write(path, Buffer.concat([(this.#at(path) as Stored).bytes, Buffer.from(text)]));
  }

  remove(path: string): void {
    this.#take(path);
    this.#changed(path);
  }

  move(from: string, to: string): void {
    this.#put(to, this.#take(from));
    this.#changed(from, to);
  }

  /** Every file's bytes, by its path. */
  files(path = ''): Map<string, Uint8Array> {
    const entry = this.#at(path);
    if (!(entry instanceof Map)) return new Map([[path, entry.bytes]]);
    return new Map([...entry.keys()].flatMap((name) => [...this.files(path ? `${path}/${name}` : name)]));
  }

  /** As `addFiles` takes them. */
  list(): Array<{ path: string; file: File }> {
    return [...this.files().keys()].map((path) => ({ path, file: this.#fileAt(path) }));
  }

  handleAt(path: string): FileSystemDirectoryHandle {
    const inner = (name: string) => (path ? `${path}/${name}` : name);
    const tree = () => this.#reach(path, 'directory') as Tree;
    const entryOf = (name: string) =>
      tree().get(name) instanceof Map ? this.handleAt(inner(name)) : this.#fileHandle(inner(name));
    const resolve = async (other) =>
      other.disk === this && `/${other.path}/`.startsWith(path ? `/${path}/` : '/')
        ? namesIn(other.path.slice(path.length))
        : null;
    return {
      kind: 'directory',
      name: namesIn(path).at(-1) ?? this.name,
      disk: this,
      path,
      async *keys() {
        yield* [...tree().keys()];
      },
      async *values() {
        yield* [...tree().keys()].map(entryOf);
      },
      getDirectoryHandle: async (name) => (this.#reach(inner(name), 'directory'), entryOf(name)),
      getFileHandle: async (name) => (this.#reach(inner(name), 'file'), entryOf(name)),
      isSameEntry: async (other) => other.disk === this && other.path === path,
      resolve,
    };
  }

  #fileHandle(path: string) {
    const getFile = async () => {
      const file = this.#fileAt(path);
      await this.opened(path);
      return file;
    };
    return { kind: 'file', name: namesIn(path).at(-1), getFile };
  }

  /** Like a real `File`, it cannot be read once the file has changed. Unlike one, it can as a part of a `Blob`. */
  #fileAt(path: string): File {
    const stored = this.#reach(path, 'file') as Stored;
    const file = new File([stored.bytes], namesIn(path).at(-1)!, { lastModified: stored.modified });
    const unchanged = () => {
      if (this.#reach(path, 'file') !== stored) throw failure('NotReadableError');
      return stored.bytes.slice();
    };
    return Object.assign(file, {
      arrayBuffer: async () => new Uint8Array(unchanged()).buffer,
      stream: () => new ReadableStream({ pull: (into) => (into.enqueue(new Uint8Array(unchanged())), into.close()) }),
    });
  }

  #reach(path: string, kind: FileSystemHandleKind): Tree | Stored {
    if (this.unreachable) throw failure(this.unreachable);
    const entry = this.#at(path);
    if (entry instanceof Map !== (kind === 'directory')) throw failure('TypeMismatchError');
    return entry;
  }

  #at(path: string): Tree | Stored {
    let entry: Tree | Stored | undefined = this.#root;
    for (const name of namesIn(path)) entry = entry instanceof Map ? entry.get(name) : undefined;
    if (!entry) throw failure('NotFoundError');
    return entry;
  }

  #put(path: string, entry: Tree | Stored): void {
    const names = namesIn(path);
    let tree = this.#root;
    for (const name of names.slice(0, -1)) {
      if (!(tree.get(name) instanceof Map)) tree.set(name, new Map());
      tree = tree.get(name) as Tree;
    }
    tree.set(names.at(-1)!, entry);
  }

  #take(path: string): Tree | Stored {
    const [entry, names] = [this.#at(path), namesIn(path)];
    (this.#at(names.slice(0, -1).join('/')) as Tree).delete(names.at(-1)!);
    return entry;
  }

  #changed(...paths: string[]): void {
    const reported = this.report(paths);
    if (reported.length) for (const observer of this.observers) observer.changed(reported);
  }
}
