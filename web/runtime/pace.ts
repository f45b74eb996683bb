/** Even a pause of 0 lets the browser draw and take input. */
export function pause(ms = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * Returns a function that asks for `work`. The first request starts it at once. Requests that come
 * while it runs, or in the `restMs` after it, are all met by one more run.
 */
export function paced(restMs: number, work: () => void | Promise<void>): () => void {
  let wanted = false;
  let busy = false;
  async function serve(): Promise<void> {
    busy = true;
    try {
      while (wanted) {
        wanted = false;
        await work();
        await pause(restMs);
      }
    } finally {
      busy = false;
    }
  }
  return () => {
    wanted = true;
    if (!busy) void serve();
  };
}
