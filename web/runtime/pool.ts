import { compile } from './compile';
import { Connection } from './connection';
import type { Edition } from './edition';

/** Workers, started when first needed from one compiled module. */
export class Pool {
  private compiled: Promise<WebAssembly.Module> | undefined;
  private idle: Connection[] = [];
  private readonly busy = new Set<Connection>();

  constructor(private readonly edition: Edition) {}

  /** Lends out the worker that was used last, which is the likeliest to hold the job's arrays. */
  async borrow<T>(use: (connection: Connection) => Promise<T>): Promise<T> {
    const compiled = await this.compileOnce();
    this.idle = this.idle.filter((connection) => connection.isAlive);
    const connection = this.idle.pop() ?? new Connection(this.edition.startThread, compiled);
    this.busy.add(connection);
    try {
      return await use(connection);
    } finally {
      this.busy.delete(connection);
      this.idle.push(connection);
    }
  }

  /** Has an idle worker ready for a job that cannot wait for one to start. */
  warmUp(): void {
    // A failure to load is reported to the next job.
    this.borrow(() => Promise.resolve()).catch(() => {});
  }

  close(): void {
    for (const connection of [...this.idle, ...this.busy]) connection.end('it was closed');
  }

  private compileOnce(): Promise<WebAssembly.Module> {
    this.compiled ??= compile(this.edition.loadWasm).catch((error: unknown) => {
      this.compiled = undefined;
      throw error;
    });
    return this.compiled;
  }
}
