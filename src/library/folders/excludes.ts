import ignore, { type Ignore } from 'ignore';

/** Takes a path relative to the folder. What lies in an excluded sub-folder is excluded too. */
export type Excludes = (path: string, isFolder?: boolean) => boolean;

/** The matcher remembers every path that it is asked about, so it is replaced after so many. */
const PATHS_A_MATCHER = 4000;

export function excludesOf(patterns: readonly string[]): Excludes {
  let rules: Ignore;
  let asked = 0;
  return (path, isFolder) => {
    if (asked++ % PATHS_A_MATCHER === 0)
      rules = ignore({ allowRelativePaths: true }).add(patterns.join('\n').normalize());
    return path !== '' && rules.ignores(path.normalize() + (isFolder ? '/' : ''));
  };
}
