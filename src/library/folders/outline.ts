// A folder's names, with nothing opened: what patterns are tried against before they are saved.
import { Turns } from '../../ingest/turns.ts';
import type { FolderOutline } from '../types/outline.ts';
import { excludesOf } from './excludes.ts';
import type { FolderSource } from './source.ts';

/** A sub-folder that is excluded is named but not entered, as it may hold more than all the rest. */
export async function outlineOnDisk(source: FolderSource, patterns: readonly string[]): Promise<FolderOutline> {
  const excludes = excludesOf(patterns);
  const paths: string[] = [];
  await source.reach();
  await source.walk({
    turns: new Turns(),
    wants(path, isFolder) {
      paths.push(isFolder ? `${path}/` : path);
      return isFolder && !excludes(path, true);
    },
    found: () => undefined,
    unlisted() {},
    spent() {},
  });
  return { paths: paths.sort(), fromDisk: true };
}

export function outlineOfFiles(files: readonly string[]): FolderOutline {
  const paths = new Set(files);
  for (const file of files) for (const { index } of file.matchAll(/\//g)) paths.add(file.slice(0, index + 1));
  return { paths: [...paths].sort(), fromDisk: false };
}
