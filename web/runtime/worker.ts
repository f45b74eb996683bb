// The worker's side of the messages, the same in a browser and in Node.
import { InputError } from '../problem/input-error';
import type { Progress } from '../problem/result';
import { ArrayReceiver } from './array-cache';
import type { Core, Job, Reply, Request, Search } from './core';
import type { Inbox } from './team';

/** A stop is seen between slices. */
const SLICE_SECONDS = 0.02;
/** A record with no new incumbent is posted no more often than this. */
const PROGRESS_SECONDS = 0.015;

/** From this size a step can outlast a stop's patience, and so can another worker's verifying. */
const LEAST_SNAPSHOT_CELLS = 1_000_000;

export interface WorkerHost {
  post(reply: Reply): void;
  /** Lets waiting messages in. */
  pause(): Promise<void>;
  instantiate(compiled: WebAssembly.Module): Promise<unknown>;
}

/** The bindings return their failures as values; this throws them. */
function unwrap<T>(value: T): T {
  const { error, fault } = (value ?? {}) as { error?: unknown; fault?: unknown };
  if (typeof error === 'string') throw new InputError(error);
  if (typeof fault === 'string') throw new Error(fault);
  return value;
}

/** Returns the worker's message handler. */
export function answerRequests(host: WorkerHost): (request: Request) => void {
  const arrays = new ArrayReceiver();
  let loading: Promise<Core & Search>;
  let stopRequested = false;
  /** Absent until the solve has a team. */
  let mail: Inbox[] | undefined;
  let owesSubtree = false;

  function confer(core: Search, inboxes: Inbox[]): void {
    for (const inbox of inboxes.length > 0 ? inboxes.splice(0) : [{}]) {
      owesSubtree ||= inbox.wantsShare === true;
      const outbox = unwrap(core.confer({ ...inbox, wantsShare: owesSubtree }));
      if (outbox.share) owesSubtree = false;
      host.post({ kind: 'outbox', outbox });
    }
  }

  async function perform(job: Job): Promise<unknown> {
    const core = await loading;
    if (job.kind === 'call') {
      return unwrap((core[job.name] as (...args: unknown[]) => unknown)(...job.args));
    }
    let posted: Progress | undefined;
    const report = (progress: Progress): void => {
      const isRecent = posted && progress.seconds - posted.seconds < PROGRESS_SECONDS;
      if (isRecent && progress.objective === posted?.objective) return;
      posted = progress;
      host.post({ kind: 'progress', progress });
    };
    unwrap(core.start(job.problem, job.options));
    const isLarge =
      !job.options.teammate && job.problem.scenarios.values.length >= LEAST_SNAPSHOT_CELLS;
    let verified: Progress | undefined;
    while (!stopRequested && !unwrap(core.advance(SLICE_SECONDS, report))) {
      if (isLarge && posted?.objective !== verified?.objective) {
        verified = posted;
        host.post({ kind: 'snapshot', result: unwrap(core.snapshot()) });
      }
      await host.pause();
      if (mail) confer(core, mail);
    }
    // An assistant's own point may have closed the gap.
    if (mail && job.options.teammate) confer(core, mail);
    return unwrap(core.finish());
  }

  async function answer(job: Job): Promise<void> {
    try {
      host.post({ kind: 'value', value: await perform(job) });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      host.post({ kind: error instanceof InputError ? 'input-error' : 'fault', message });
    }
  }

  return (request) => {
    switch (request.kind) {
      case 'load':
        loading = host.instantiate(request.compiled) as Promise<Core & Search>;
        // The next job reports a failure.
        loading.catch(() => {});
        break;
      case 'job':
        stopRequested = owesSubtree = false;
        mail = undefined;
        void answer(arrays.unpack(request.packed, request.arrays) as Job);
        break;
      case 'inbox':
        (mail ??= []).push(request.inbox);
        break;
      case 'stop':
        stopRequested = true;
        break;
    }
  };
}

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

/** Makes this Web Worker answer the client's requests. */
export function hostInBrowser(createModule: CreateModule): void {
  // Browsers delay repeated timers by 4 ms, but not messages.
  const { port1, port2 } = new MessageChannel();

  const answer = answerRequests({
    instantiate: instantiator(createModule),
    post: (reply) => self.postMessage(reply),
    pause: () =>
      new Promise((resolve) => {
        port1.onmessage = () => resolve();
        port2.postMessage(null);
      }),
  });

  self.onmessage = (event: MessageEvent<Request>) => answer(event.data);
  // A message that cannot be read, for want of memory, must not leave the client waiting.
  self.onmessageerror = () => {
    throw new Error('out of memory for the scenarios');
  };
}
