declare module '*/wasm/tailbound.mjs' {
  const createModule: import('./instantiate').CreateModule;
  export default createModule;
}

declare module '*/wasm/tailbound-lean.mjs' {
  export { default } from '*/wasm/tailbound.mjs';
}
