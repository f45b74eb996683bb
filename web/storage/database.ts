// What outlasts a reload, in the browser's IndexedDB. It may be full or forbidden, so nothing here
// throws, and nothing on the page waits for a write.
import { createStore, del, get, keys, set, update, type UseStore } from 'idb-keyval';
import * as v from 'valibot';

export type StorageFault = 'full' | 'forbidden';

const DAY_MS = 86_400_000;
/** Files that have not been opened for so long are dropped when others come. */
const KEPT_DAYS = 90;
/** Twice the importer's limit, so that the largest data never pushes out the data before it. */
const KEPT_BYTES = 600_000_000;

const ShelfSchema = v.fallback(
  v.array(v.object({ id: v.string(), size: v.number(), used: v.number() })),
  [],
);

let opened: UseStore | undefined;
const store = (): UseStore => (opened ??= createStore('tailbound-v1', 'records'));

async function write(work: () => Promise<unknown>): Promise<StorageFault | null> {
  try {
    await work();
    return null;
  } catch (error) {
    return (error as Error | null)?.name === 'QuotaExceededError' ? 'full' : 'forbidden';
  }
}

export function keep(key: string, value: unknown): Promise<StorageFault | null> {
  return write(() => set(key, value, store()));
}

/** `undefined` where nothing is kept that fits `schema`. */
export async function recall<Value>(
  key: string,
  schema: v.GenericSchema<unknown, Value>,
): Promise<Value | undefined> {
  try {
    return v.parse(schema, await get(key, store()));
  } catch {
    return undefined;
  }
}

/** Notes that a file is in use, and drops those that have gone unused the longest. */
async function shelve(id: string, size: number): Promise<void> {
  const now = Date.now();
  const dropped: string[] = [];
  const reorder = (stored: unknown) => {
    const others = v.parse(ShelfSchema, stored).filter((file) => file.id !== id);
    let total = 0;
    return [{ id, size, used: now }, ...others].filter((file) => {
      total += file.size;
      const stays = total <= KEPT_BYTES && now - file.used <= KEPT_DAYS * DAY_MS;
      if (!stays) dropped.push(file.id);
      return stays;
    });
  };
  await update('data/shelf', reorder, store());
  for (const old of dropped) await del(`data/file/${old}`, store());
}

export function keepFile(id: string, bytes: Uint8Array): Promise<StorageFault | null> {
  return write(async () => {
    await set(`data/file/${id}`, bytes, store());
    await shelve(id, bytes.length);
  });
}

export async function recallFile(id: string): Promise<Uint8Array | undefined> {
  const bytes = await recall(`data/file/${id}`, v.instance(Uint8Array));
  if (bytes) void write(() => shelve(id, bytes.length));
  return bytes;
}

/** Removes every record whose key starts with `data/`: the user's files and their settings. */
export function forgetData(): Promise<StorageFault | null> {
  return write(async () => {
    for (const key of await keys<string>(store())) {
      if (key.startsWith('data/')) await del(key, store());
    }
  });
}
