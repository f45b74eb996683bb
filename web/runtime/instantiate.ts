/** The loader that Emscripten writes beside each module. It fits only that module. */
export type CreateModule = (settings: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): object;
  locateFile(name: string): string;
  print(line: string): void;
}) => Promise<unknown>;

/** Returns what gives a compiled module its memory and its Embind functions. */
export function instantiator(
  createModule: CreateModule,
): (compiled: WebAssembly.Module) => Promise<unknown> {
  return (compiled) =>
    new Promise((resolve, reject) => {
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
