/** Makes instances of a module that is given in Base64. It is compiled once, on first use and without a wait. */
export function instancesOf<Exports>(code: string): (imports?: WebAssembly.Imports) => Exports {
  let module: WebAssembly.Module | undefined;
  return (imports) => {
    module ??= new WebAssembly.Module(Uint8Array.from(atob(code), (character) => character.charCodeAt(0)));
    return new WebAssembly.Instance(module, imports).exports as Exports;
  };
}
