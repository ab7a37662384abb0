/** The names of an interface's methods, for the page to forward. One that is left out is named in a type error. */
export const methodsOf =
  <Api>() =>
  <const Names extends ReadonlyArray<keyof Api>>(
    names: Names & ([keyof Api] extends [Names[number]] ? unknown : { missing: Exclude<keyof Api, Names[number]> }),
  ): ReadonlyArray<keyof Api> =>
    names;
