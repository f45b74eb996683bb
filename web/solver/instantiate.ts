import createModule from '../../build/wasm/tailbound.mjs';

/** Gives a compiled module its memory and its Embind functions. */
export function instantiate(compiled: WebAssembly.Module): Promise<unknown> {
  return new Promise((resolve, reject) => {
    createModule({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(compiled, imports)
          .then((instance) => receive(instance, compiled))
          .catch(reject);
        return {};
      },
      // Nothing is fetched, and a worker made from a blob has no address to resolve names against.
      locateFile: (name) => name,
      // Standard output belongs to the command line's result.
      print: console.warn,
    }).then(resolve, reject);
  });
}
