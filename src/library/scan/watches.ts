import type { Reader } from '../commits/reader.ts';
import type { Connections } from '../folders/connections.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import { HandleSource } from '../folders/handle-source.ts';
import { FolderGoneError, type FolderSource } from '../folders/source.ts';
import type { Events } from '../host/events.ts';
import type { Host } from '../host/host.ts';
import type { Occasion } from './job-picker.ts';
import { Watch } from './watch.ts';

interface Needs extends Pick<Host, 'clock' | 'observe'> {
  reader: Reader;
  connections: Connections;
  events: Events;
}

/** Scans these paths of a folder. '' is all of it. */
type Scan = (folder: FolderRecord, paths: string[], occasion: Occasion) => Promise<void>;

/** This tab's watches, by the folder's id. */
export class Watches {
  readonly #needs: Needs;
  readonly #scan: Scan;
  readonly #watches = new Map<string, Watch>();
  readonly #catchingUp = new Set<string>();

  constructor(needs: Needs, scan: Scan) {
    this.#needs = needs;
    this.#scan = scan;
  }

  of({ id }: FolderRecord): Watch | undefined {
    return this.#watches.get(id);
  }

  /** Starts or ends the folder's watch, as its settings say. Await it before all of the folder is listed. */
  async update(folder: FolderRecord, source: FolderSource): Promise<void> {
    if (!folder.watch || !(source instanceof HandleSource)) return this.#unwatch(folder.id);
    const watch = this.of(folder) ?? new Watch(this.#needs, (paths) => this.#follow(folder, paths, 'watched'));
    this.#watches.set(folder.id, watch);
    await watch.start(folder, source.handle);
  }

  /** Holds each watched folder against its disk: at once where no observer has been reporting, or with `all`. */
  async catchUp({ all = false } = {}): Promise<void> {
    const { reader, connections } = this.#needs;
    for (const folder of (await reader.read(async (view) => view.folders)).filter(({ watch }) => watch)) {
      const { id } = folder;
      const connected = (await connections.stateOf(folder)) === 'connected';
      const watch = this.of(folder);
      if (watch && (all || !connected)) watch.live = false;
      if (watch && (all || !folder.incomplete)) watch.heldBack = false;
      if (!connected || watch?.heldBack || this.#catchingUp.has(id)) continue;
      if (watch?.live) {
        watch.reconcile();
        continue;
      }
      this.#catchingUp.add(id);
      void this.#follow(folder, [''], watch ? 'watched' : 'resumed').finally(() => this.#catchingUp.delete(id));
    }
  }

  /** Those of folders that have been removed, or are no longer to be watched. */
  async dropStale(): Promise<void> {
    if (this.#watches.size === 0) return;
    const folders = await this.#needs.reader.read(async (view) => view.folders);
    for (const id of this.#watches.keys()) {
      if (!folders.some((folder) => folder.id === id && folder.watch)) this.#unwatch(id);
    }
  }

  async #follow(folder: FolderRecord, paths: string[], occasion: Occasion): Promise<void> {
    try {
      await this.#scan(folder, paths, occasion);
    } catch (error) {
      // These changes were not taken in, so the next return to the tab rescans all of it.
      const watch = this.of(folder);
      if (watch) watch.live = false;
      if (!(error instanceof FolderGoneError)) this.#needs.events.complain(error);
    }
  }

  #unwatch(id: string): void {
    this.#watches.get(id)?.stop();
    this.#watches.delete(id);
  }
}
