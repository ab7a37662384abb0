type Method = (...args: never[]) => Promise<unknown>;

/** Stands in for a part of the API whose code is loaded by the first call, so that a search need not wait for it. */
export function onFirstUse<Api extends Record<keyof Api, Method>>(
  names: ReadonlyArray<keyof Api>,
  load: () => Promise<Api>,
): Api {
  let api: Api | undefined;
  const standIn =
    (name: keyof Api): Method =>
    async (...args) =>
      (api ??= await load())[name](...args);
  return Object.fromEntries(names.map((name) => [name, standIn(name)])) as Api;
}
