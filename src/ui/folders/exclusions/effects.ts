// What each pattern does to a folder's outline.
import { asTyped, excludesOf } from '../../../library/folders/excludes.ts';

export interface Effect {
  line: string;
  /** What is saved: the line, unless only another reading of it meets anything. */
  pattern: string;
  /** It starts with `!`, so its paths are those that it brings back. */
  keeps: boolean;
  /** The outermost that it meets. */
  paths: string[];
}

export const isPattern = (line: string): boolean => line.trim() !== '' && !line.startsWith('#');

/** `paths` are sorted, so what lies in a sub-folder follows it. */
export function leftOut(paths: readonly string[], patterns: readonly string[]): string[] {
  const excludes = excludesOf(patterns);
  const found: string[] = [];
  let closed: string | undefined;
  for (const path of paths) {
    if (closed && path.startsWith(closed)) continue;
    const isFolder = path.endsWith('/');
    if (!excludes(isFolder ? path.slice(0, -1) : path, isFolder)) continue;
    found.push(path);
    if (isFolder) closed = path;
  }
  return found;
}

/** The page's paths start with the folder's own name, and a file manager's above it. Patterns start below it. */
export function belowTheFolder(line: string, folder: string): string[] {
  const names = [folder, folder.replace(/ \(\d+\)$/, '')].map((name) => name.normalize().toLowerCase());
  const parts = asTyped(line).normalize().split('/');
  return parts
    .map((part, at) => (names.includes(part.toLowerCase()) ? `/${parts.slice(at + 1).join('/')}` : '/'))
    .filter((pattern) => pattern !== '/');
}

/** Remembers each line's matches, so that typing in one costs no more than that one. */
export function effectFinder(folder: string, paths: readonly string[]): (lines: readonly string[]) => Effect[] {
  const known = new Map<string, string[]>();
  const matchesOf = (...patterns: string[]): string[] => {
    const key = patterns.join('\n');
    if (!known.has(key)) known.set(key, leftOut(paths, patterns));
    return known.get(key)!;
  };
  const patternOf = (line: string): string =>
    line.startsWith('!')
      ? line
      : ([line, ...belowTheFolder(line, folder)].find((one) => matchesOf(one).length > 0) ?? line);

  return (given) => {
    const lines = given.filter(isPattern);
    const patterns = lines.map(patternOf);
    const hasExceptions = patterns.some((pattern) => pattern.startsWith('!'));
    const excludes = excludesOf(patterns);
    const staysOut = (path: string): boolean => !hasExceptions || excludes(path.replace(/\/$/, ''), path.endsWith('/'));
    return patterns.map((pattern, at) => {
      const keeps = pattern.startsWith('!');
      const met = keeps ? matchesOf(...patterns.toSpliced(at, 1)) : matchesOf(pattern);
      return { line: lines[at], pattern, keeps, paths: met.filter((path) => staysOut(path) !== keeps) };
    });
  };
}
