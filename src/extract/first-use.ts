// The files that a first visit leaves out. Each is kept once it has been fetched, from one release to the next.
import { engineBuild, ENGINE_BUILDS, engineFile } from './ocr/files.ts';

const FIRST_USE_FOLDERS = ['ocr', 'readers'];

/** The service worker serves them from here. The first release gave the cache its name. */
export const FIRST_USE_CACHE = 'ocr';

/** An entry of that cache, relative to the app: the user wants them all, so an update brings its own along. */
export const FETCHED_AHEAD = 'readers/fetched-ahead';

export const isFetchedOnFirstUse = (name: string): boolean => FIRST_USE_FOLDERS.includes(name.split('/')[0]);

/** Leaves out the builds of the recognition engine that are for other browsers. */
export async function forThisBrowser(names: readonly string[]): Promise<string[]> {
  const own = await engineBuild();
  const others = ENGINE_BUILDS.filter((build) => build !== own);
  const unused = others.flatMap((build) => [engineFile(build, 'js'), engineFile(build, 'wasm')]);
  return names.filter((name) => !unused.includes(name));
}

/** Names in `ocr/` hold their version. Any other gets its revision, so that a tab keeps to its release. */
export const withRevision = (name: string, revision?: string): string =>
  revision && !name.startsWith('ocr/') ? `${name}?v=${revision}` : name;
