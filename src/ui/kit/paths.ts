import { followsContainer, MEMBER_SEPARATOR } from '../../document/file.ts';

/** The folder or container that a file lies in. */
export function parentOf(path: string, depth = 0): string {
  const slash = Math.max(0, path.lastIndexOf('/'));
  return path.slice(0, followsContainer(path, depth, slash) ? slash - 1 : slash);
}

export const pickedFolderOf = (path: string): string => path.split('/', 1)[0];

/** The archive or mail that holds a member. */
export const containerOf = (path: string): string => path.slice(0, path.lastIndexOf(MEMBER_SEPARATOR));
