import { SolverFault } from './solver-fault';

/** A module with one function, which returns `i8x16.splat(i32.const 0)`. */
const SIMD_PROBE = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
  11,
]);

/** Compiles the core, or says in plain words why it cannot run here. */
export async function compile(loadWasm: () => Promise<BufferSource>): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(SIMD_PROBE)) {
    throw new SolverFault(
      'The solver needs WebAssembly with SIMD, which is missing or turned off here. ' +
        'Use a current Chrome, Edge, Firefox or Safari.',
    );
  }
  try {
    return await WebAssembly.compile(await loadWasm());
  } catch (cause) {
    const detail = cause instanceof Error ? cause.message : String(cause);
    throw new SolverFault(`The solver could not be loaded (${detail}). Try again.`, { cause });
  }
}
