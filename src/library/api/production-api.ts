import { planProduction } from '../export/production/plan.ts';
import {
  checkOptions,
  Production,
  type ProductionOutput,
  type ProductionSources,
} from '../export/production/produce.ts';
import { withheldLog } from '../export/production/withheld-log.ts';
import type { CommitView } from '../commits/commit-view.ts';
import { originalAt } from '../folders/originals.ts';
import type { Binding } from '../review/binding.ts';
import { docsFound } from '../review/hits.ts';
import { reached } from '../review/reach.ts';
import { bindingIn } from '../review/review.ts';
import type { ProductionApi, ProductionOptions, ProductionProgress, ProductionResult } from '../types/production.ts';
import type { Needs } from './services.ts';

const PROGRESS_MS = 100;

export interface WorkerProductionApi extends ProductionApi {
  /** Not every browser can send a stream to a worker. Either function may reject, to cancel. */
  writeProduction(
    paths: string[],
    options: ProductionOptions,
    write: ProductionOutput['write'],
    report: ProductionOutput['progress'],
  ): Promise<ProductionResult>;
}

const folderOf = (path: string): string => path.split('/', 1)[0];

export function createProductionApi(
  needs: Needs<'reader' | 'journal' | 'connections' | 'workforce' | 'clock' | 'keyring'>,
): WorkerProductionApi {
  const { reader, journal, connections, workforce, clock } = needs;
  const read = <T>(work: (view: CommitView, binding: Binding) => Promise<T>): Promise<T> =>
    reader.read(async (view) => work(view, await bindingIn(view.searcher.corpus, journal)));
  const foldersOf = ({ folders }: CommitView, paths: string[]): CommitView['folders'] => {
    const names = new Set(paths.map(folderOf));
    return folders.filter(({ name }) => names.has(name));
  };

  function sourcesOf(view: CommitView, binding: Binding): ProductionSources {
    return {
      ...{ view, binding },
      async open(path) {
        const folder = view.folder(folderOf(path));
        return originalAt(path, folder, await connections.sourceOf(folder));
      },
      unpack: (file, filePath, paths, receive) =>
        workforce.unpack(file, filePath, paths, receive, needs.keyring.passwords),
    };
  }

  return {
    planProduction: (paths, reach) =>
      read(async (view, binding) => {
        const docs = await reached(
          paths.map((path) => binding.files.known(path)),
          binding.files.corpus,
          reach,
        );
        const plan = await planProduction(docs, binding);
        const disconnected: string[] = [];
        for (const folder of foldersOf(view, plan.paths)) {
          await connections
            .sourceOf(folder)
            .then((source) => source.reach())
            .catch(() => disconnected.push(folder.name));
        }
        return { ...plan, disconnected };
      }),

    withheldLog: (query, options = {}) =>
      read(async (view, binding) => withheldLog(await docsFound(query, options, view, binding.files), view, binding)),

    async writeProduction(paths, options, write, report) {
      if (!Array.isArray(paths) || paths.some((path) => typeof path !== 'string'))
        throw new TypeError('produce needs a list of paths.');
      checkOptions(options);
      let reported = -Infinity;
      const progress = async (now: ProductionProgress): Promise<void> => {
        if (clock.elapsed() - reported < PROGRESS_MS) return;
        reported = clock.elapsed();
        await report(now);
      };
      let begun = false;
      return read(async (view, binding) => {
        // A read whose commit is taken away runs again, which a stream cannot.
        if (begun) throw new Error('A folder was removed while the set was being written. Produce it again.');
        for (const folder of foldersOf(view, paths)) await (await connections.sourceOf(folder)).reach();
        begun = true;
        return new Production(sourcesOf(view, binding), { write, progress }).run(paths, options);
      });
    },
  };
}
