declare module '*/wasm/tailbound.mjs' {
  const createModule: import('./worker').CreateModule;
  export default createModule;
}

declare module '*/wasm/tailbound-lean.mjs' {
  export { default } from '*/wasm/tailbound.mjs';
}
