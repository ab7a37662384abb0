type Method = (...args: never[]) => Promise<unknown>;

/** Parts of the API whose code is loaded by their first call, so that a search need not wait for it. */
export class LazyParts {
  add<Api extends Record<keyof Api, Method>>(names: ReadonlyArray<keyof Api>, load: () => Promise<Api>): Api {
    let loading: Promise<Api> | undefined;
    const loaded = (): Promise<Api> =>
      (loading ??= load().catch((error: unknown) => {
        loading = undefined;
        throw error;
      }));
    const standIn =
      (name: keyof Api): Method =>
      async (...args) =>
        (await loaded())[name](...args);
    return Object.fromEntries(names.map((name) => [name, standIn(name)])) as Api;
  }
}
