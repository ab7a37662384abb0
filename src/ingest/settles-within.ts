/** False if the time is up first. A rejection is passed on. */
export function settlesWithin(promise: Promise<unknown> | undefined, ms: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, false);
    Promise.resolve(promise)
      .then(() => resolve(true), reject)
      .finally(() => clearTimeout(timer));
  });
}
