import ignore, { type Ignore } from 'ignore';

/** Takes a path relative to the folder. What lies in an excluded sub-folder is excluded too. */
export type Excludes = (path: string, isFolder?: boolean) => boolean;

/** The matcher remembers every path that it is asked about, so it is replaced after so many. */
const PATHS_A_MATCHER = 4000;

export function excludesOf(patterns: readonly string[]): Excludes {
  const lines = patterns.flatMap((pattern) => pattern.normalize().split(/\r?\n/)).flatMap(readingsOf);
  let rules: Ignore;
  let asked = 0;
  return (path, isFolder) => {
    if (asked++ % PATHS_A_MATCHER === 0) rules = ignore({ allowRelativePaths: true }).add(lines);
    return path !== '' && rules.ignores(path.normalize() + (isFolder ? '/' : ''));
  };
}

/** A line as people type or paste a path: without quotes, indent and `./`, and with Windows' backslashes as slashes. */
export function asTyped(line: string): string {
  return line
    .replace(/^\s+/, '')
    .replace(/^"(.+)"\s*$/, '$1')
    .replace(/\\(?=[\p{L}\p{N}._]|\s*$)/gu, (slash, at: number, all: string) =>
      /^\\ $/.test(all.slice(at)) ? slash : '/',
    )
    .replace(/^(!?)(\.\/)+/, '$1/');
}

/** Git's reading, and beside it those that meet a path which is spelled just as the line is, brackets and all. */
function readingsOf(line: string): string[] {
  const typed = asTyped(line);
  return [...new Set([line, typed, typed.replace(/(?<!\\)[[\]]/g, '\\$&')])].filter((reading) => reading !== '/');
}

/** The pattern for this sub-folder and no other. */
export const patternFor = (subFolder: string): string => `/${subFolder.replace(/[\\[\]*?]/g, '\\$&')}/`;
