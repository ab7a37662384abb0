/** For each field that a writer knew, the version of the code that made it. */
export type Versions = Readonly<Record<string, number>>;

/** Equal for two segments that were written by the same code. */
export const versionsKey = (versions: Versions | undefined): string =>
  versions ? JSON.stringify(Object.entries(versions).sort(([a], [b]) => (a < b ? -1 : 1))) : '';

/** What holds for the documents of all these segments together, so that a merge never makes old data look new. */
export function oldestVersions(all: ReadonlyArray<Versions | undefined>): Versions | undefined {
  if (all.every((versions) => versions === undefined)) return undefined;
  const common = Object.keys(all[0] ?? {}).filter((name) => all.every((one) => one && Object.hasOwn(one, name)));
  return Object.fromEntries(common.map((name) => [name, Math.min(...all.map((one) => one?.[name] ?? 0))]));
}
