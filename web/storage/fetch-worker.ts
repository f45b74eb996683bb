// Fetches one hosted file. A worker does not inherit the page's content security policy, so the
// page itself stays unable to reach any other origin.
import { LIMITS } from '../import/limits';

export interface FetchRequest {
  url: string;
  isForeign: boolean;
}

/** The bytes, or why there are none. */
export type FetchReply = ArrayBuffer | string;

const UNREACHABLE =
  'it could not be reached, it redirects to another address, or its server does not let other ' +
  'sites read it (CORS)';

async function download({ url, isForeign }: FetchRequest): Promise<FetchReply> {
  const response = await fetch(url, {
    // Either way, no redirect can lead to an origin that the reader has not agreed to.
    ...(isForeign ? { redirect: 'error', credentials: 'omit' } : { mode: 'same-origin' }),
    referrerPolicy: 'no-referrer',
  });
  if (!response.ok || !response.body) return `its server answered ${response.status}`;
  const tooLarge = `it goes past the limit of ${LIMITS.unpackedBytes / 1e6} MB`;
  if (Number(response.headers.get('Content-Length')) > LIMITS.unpackedBytes) return tooLarge;
  const reader = response.body.getReader();
  const pieces = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > LIMITS.unpackedBytes) return tooLarge;
    pieces.push(next.value);
  }
  return new Blob(pieces).arrayBuffer();
}

self.onmessage = async ({ data }: MessageEvent<FetchRequest>): Promise<void> => {
  const reply = await download(data).catch(() => UNREACHABLE);
  self.postMessage(reply, { transfer: typeof reply === 'string' ? [] : [reply] });
};
