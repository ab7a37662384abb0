import { createXXHash64 } from 'hash-wasm';
import { isOutdated } from '../commits/need.ts';
import type { LibraryView } from '../commits/view.ts';

/** Sums a hash of each file, so that a merge, which only reorders them, leaves it as it is. */
export async function stampOf(view: LibraryView, folders?: readonly string[]): Promise<string> {
  const hasher = await createXXHash64();
  let sum = 0n;
  const add = (...facts: unknown[]): void => {
    sum += BigInt(`0x${hasher.init().update(JSON.stringify(facts)).digest()}`);
  };
  for (const { name, excludes, excluded, hidden, unlisted } of view.folders) {
    if (folders && !folders.includes(name)) continue;
    add(name, excludes, excluded, hidden, unlisted);
    for (const { path, hashes, modified, status, ocr, version, pagesWithoutText } of await view.records(name)) {
      add(path, hashes, modified, status, ocr, version, pagesWithoutText);
    }
  }
  // A report on the whole library may have counted words, and an update of the index finds more of them.
  if (!folders) add(view.index.segments.some(isOutdated));
  return BigInt.asUintN(64, sum).toString(16);
}
