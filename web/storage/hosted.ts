// Files that a link names by their address. Nothing is asked of another origin without consent.
import { InputError } from '../problem/input-error';
import type { FetchReply, FetchRequest } from './fetch-worker';
import { askToAllow, lacksOrigin } from '../ui/sandbox';

/** Consent is for one address, and lasts until the page is left. */
const agreed = new Set<string>();

export class ConsentNeeded extends InputError {
  constructor(readonly address: URL) {
    super(
      `It is on another site, at ${address.href}. Fetching it tells ${address.host} your ` +
        'network address and that you opened this link. Nothing else is sent.',
    );
  }
}

/** `url` may be relative to the page. */
export function resolveAddress(url: string): URL {
  let address;
  try {
    address = new URL(url, location.href);
  } catch {
    throw new InputError(`“${url}” is not an address. Write one such as data/prices.csv.`);
  }
  if (!/^https?:$/.test(address.protocol) || address.username || address.password) {
    throw new InputError(
      `Data cannot be fetched from “${url}”. Use an address that starts with https://, without a ` +
        'password, or open the file itself.',
    );
  }
  return address;
}

export function agreeTo(address: URL): void {
  agreed.add(address.href);
}

export async function fetchHosted(url: string, signal?: AbortSignal): Promise<Uint8Array> {
  const address = resolveAddress(url);
  const isForeign = address.origin !== location.origin;
  const cure = lacksOrigin() ? ` ${askToAllow('allow-same-origin')}` : '';
  if (isForeign && import.meta.env.MODE === 'single-file') {
    throw new InputError(
      `A single page fetches nothing from other sites. Download ${address.href} and open the file.${cure}`,
    );
  }
  if (isForeign && !agreed.has(address.href)) throw new ConsentNeeded(address);
  signal?.throwIfAborted();
  const worker = new Worker(new URL('./fetch-worker.ts', import.meta.url), { type: 'module' });
  const reply = await new Promise<FetchReply>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<FetchReply>) => resolve(data);
    worker.onerror = worker.onmessageerror = () => resolve('the connection failed');
    signal?.addEventListener('abort', () => resolve('it was given up'));
    worker.postMessage({ url: address.href, isForeign } satisfies FetchRequest);
  });
  worker.terminate();
  if (typeof reply === 'string')
    throw new Error(`${address.href} was not fetched: ${reply}.${cure}`);
  return new Uint8Array(reply);
}
