import { isAbort } from '../../document/errors.ts';
import type { CommitView } from '../commits/commit-view.ts';
import { type FolderRecord, keptOptions } from '../folders/folder-record.ts';
import { HandleSource } from '../folders/handle-source.ts';
import type { FolderSource } from '../folders/source.ts';
import type { Host } from '../host/host.ts';
import type { ScanOptions, ScanResult } from '../types/folders.ts';
import type { ScanRequest } from './folder-scan.ts';
import type { Occasion } from './job-picker.ts';
import { Recogniser, type RecogniserNeeds } from './recogniser.ts';
import type { SavedSettings } from './saved-settings.ts';
import { Scope } from './scope.ts';
import { Suspects } from './suspects.ts';
import { Watches } from './watches.ts';
import { takeTurn, type WriterTurn } from './writer-turn.ts';

/** Runs when it is the scan's turn, since only then is it certain which folders the library has. */
export type Locate = (view: CommitView) => Promise<{ folder: FolderRecord; source: FolderSource }>;

interface Needs extends RecogniserNeeds, Pick<Host, 'observe'> {
  savedSettings: SavedSettings;
}

interface Order {
  locate: Locate;
  occasion: Occasion;
  /** '' is all of the folder. */
  paths: string[];
  settings?: Partial<FolderRecord>;
  verify?: boolean;
}

type Scanned = { folder: FolderRecord; result: ScanResult };

/** Takes a scan from the wait for its turn to the recognition after it. */
export class Scanner {
  readonly watches: Watches;
  readonly #needs: Needs;
  readonly #recogniser: Recogniser;

  constructor(needs: Needs) {
    this.#needs = needs;
    this.#recogniser = new Recogniser(needs);
    this.watches = new Watches(needs, (folder, paths, occasion) => this.#follow(folder, paths, occasion));
  }

  async scan(name: string, locate: Locate, options?: ScanOptions): Promise<ScanResult> {
    const verify = Boolean(options?.verify);
    const order: Order = { locate, occasion: 'asked', paths: [''], settings: keptOptions(options ?? {}), verify };
    const { folder, result } = await this.#queue(name, order);
    if (verify) this.#recogniser.forgetFailures();
    return { ...result, bytesRead: result.bytesRead + (await this.#recogniser.recognise(folder)) };
  }

  /** The settings are kept even if the scan is cancelled, or the folder cannot be reached. */
  async rescan(name: string, options?: ScanOptions): Promise<ScanResult> {
    const settings = keptOptions(options ?? {});
    if (Object.keys(settings).length === 0) return this.scan(name, this.#known(name), options);
    // Where they cannot be saved at once, the scan commits them, or meets the same failure.
    const saving = this.#needs.savedSettings.save(name, settings).then(
      () => ({}),
      () => settings,
    );
    const locate: Locate = async (view) => {
      const { folder, source } = await this.#known(name)(view);
      return { folder: { ...folder, ...(await saving) }, source };
    };
    try {
      return await this.scan(name, locate, { verify: options?.verify });
    } catch (error) {
      await saving;
      void this.commitSettings();
      throw error;
    }
  }

  /** Also what it has failed on, as for want of a password. */
  async recogniseAgain(folder: FolderRecord): Promise<void> {
    this.#recogniser.forgetFailures();
    await this.#recogniser.recognise(folder);
  }

  /** Those that no scan has committed. Never rejects. */
  async commitSettings(): Promise<void> {
    const { savedSettings, writerLock, events } = this.#needs;
    try {
      if (await savedSettings.any()) await writerLock.inTurn(() => savedSettings.commit());
      await this.watches.dropStale();
    } catch (error) {
      events.complain(error);
    }
  }

  #known(name: string): Locate {
    return async (view) => {
      const folder = view.folder(name);
      const source = await this.#needs.connections.sourceOf(folder);
      await source.reach();
      return { folder, source };
    };
  }

  async #follow({ id, name }: FolderRecord, paths: string[], occasion: Occasion): Promise<void> {
    const locate: Locate = (view) => {
      const folder = view.folders.find((one) => one.id === id && one.watch);
      // It may have been queued behind a scan that the user then cancelled.
      if (folder && !(this.watches.of(folder)?.heldBack && paths.includes(''))) return this.#known(name)(view);
      throw new DOMException(`The folder “${name}” is not to be scanned after all.`, 'AbortError');
    };
    this.#recogniser.follow((await this.#queue(name, { locate, occasion, paths })).folder);
  }

  #queue(name: string, order: Order): Promise<Scanned> {
    const { activities, writerLock } = this.#needs;
    // Loaded on first use, so that a tab which only searches opens sooner. The turn meets a failure again.
    import('./folder-scan.ts').catch(() => {});
    return activities.track(name, 'scan', (task) => {
      const work = (): Promise<Scanned> =>
        takeTurn(this.#needs, task, task.signal, (turn) => this.#inTurn(order, turn));
      return writerLock.inTurn(work, task.signal, order.occasion === 'asked' ? 'now' : 'soon');
    });
  }

  async #inTurn({ locate, occasion, paths, settings, verify = false }: Order, turn: WriterTurn): Promise<Scanned> {
    const { reader, writer, workforce, savedSettings } = this.#needs;
    turn.task.enter('scanning');
    const excluded = await savedSettings.commit();
    const view = await reader.latest();
    const { folder: located, source } = await locate(view);
    const folder = { ...located, ...settings, snapshot: !(source instanceof HandleSource) };
    turn.task.folder = folder.name;
    if (paths.includes(''))
      folder.excludes = await (await import('../folders/own-name.ts')).patternsFor(folder, source);
    const before = view.folders.find(({ id }) => id === folder.id);
    if (!before) workforce.prepare();
    if (JSON.stringify(before) !== JSON.stringify(folder)) {
      folder.incomplete = true;
      await writer.commitFolder({ folder });
    }

    const believesEmpty = occasion === 'asked' || paths.some((path) => path !== '');
    const request = { view, folder, source, scope: new Scope(paths), verify, occasion, believesEmpty };
    const result = await this.#read(request, turn).catch(async (error: unknown) => {
      if (isAbort(error)) await this.#noteCancel(request);
      throw error;
    });
    if (result.removed && (before?.incomplete || before?.excludes.join('\n') !== folder.excludes.join('\n'))) {
      await savedSettings.expunge(folder.name, turn.signal);
    }
    return { folder, result: { ...result, removed: result.removed + (excluded.get(folder.id) ?? 0) } };
  }

  async #read(request: ScanRequest, turn: WriterTurn): Promise<ScanResult> {
    const { reader, writer, store } = this.#needs;
    const { folder, source, scope } = request;
    if (scope.isWhole) await Promise.all([writer.sweep(), this.watches.update(folder, source)]);
    const { FolderScan, setMembersApart } = await import('./folder-scan.ts');
    const { result, tooNarrow } = await new FolderScan(request, turn).complete();
    const view = await reader.latest();
    if (tooNarrow)
      return this.#read({ ...request, view, folder: view.folder(folder.name), scope: new Scope(['']) }, turn);

    await setMembersApart(view, folder.name, source, turn);
    if (scope.isWhole && !folder.ocr) await Suspects.acquit(store, folder.name);
    this.watches.of(folder)?.scanned(scope, result);
    return result;
  }

  /** The folder says that it is only partly read, and a watch does not take up what the user has just stopped. */
  async #noteCancel({ folder: { name }, scope }: ScanRequest): Promise<void> {
    const folder = (await this.#needs.reader.latest()).folder(name);
    if (scope.isWhole && folder.incomplete) this.watches.of(folder)?.holdBack();
    if (!scope.isWhole) await this.#needs.writer.commitFolder({ folder: { ...folder, incomplete: true } });
  }
}
