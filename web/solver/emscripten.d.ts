declare module '*/wasm/tailbound.mjs' {
  export default function createModule(settings: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ): object;
    locateFile(name: string): string;
    print(line: string): void;
  }): Promise<unknown>;
}
