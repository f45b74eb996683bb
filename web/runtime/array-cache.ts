// A worker keeps the large arrays of its recent jobs, so that moving a slider does not copy the
// scenarios to it again. Arrays are known by identity: never change one after it was sent.

const LEAST_CACHED_LENGTH = 1024;
/** Values and probabilities of two tables, such as a fitted and an unseen one. */
const MOST_ARRAYS = 4;
const MOST_BYTES = 256e6;

export interface ArrayUpdate {
  added: Map<number, Float64Array>;
  dropped: number[];
}

/** A copy of plain data, with each object for which `replace` has a value replaced by it. */
function rewrite(value: unknown, replace: (value: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const replaced = replace(value);
  if (replaced !== undefined) return replaced;
  if (Array.isArray(value)) return value.map((item) => rewrite(item, replace));
  if (ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, rewrite(v, replace)]));
}

const keys = new WeakMap<Float64Array, number>();
let nextKey = 0;

/** The client's record of what one worker holds. */
export class ArraySender {
  /** Sizes in bytes, least recently used first. */
  private readonly held = new Map<number, number>();

  pack(job: object): { packed: unknown; arrays: ArrayUpdate } {
    const added = new Map<number, Float64Array>();
    const used = new Set<number>();
    const packed = rewrite(job, (array) => {
      if (!(array instanceof Float64Array) || array.length < LEAST_CACHED_LENGTH) return undefined;
      const key = keys.get(array) ?? nextKey++;
      keys.set(array, key);
      if (!this.held.delete(key)) added.set(key, array);
      this.held.set(key, array.byteLength);
      used.add(key);
      return { cachedArray: key };
    });
    const dropped: number[] = [];
    for (const key of this.held.keys()) {
      if (used.has(key) || !this.isOverfull()) break;
      this.held.delete(key);
      dropped.push(key);
    }
    return { packed, arrays: { added, dropped } };
  }

  get bytes(): number {
    return [...this.held.values()].reduce((sum, size) => sum + size, 0);
  }

  private isOverfull(): boolean {
    return this.held.size > MOST_ARRAYS || this.bytes > MOST_BYTES;
  }
}

/** The worker's side. */
export class ArrayReceiver {
  private readonly held = new Map<number, Float64Array>();

  unpack(packed: unknown, { added, dropped }: ArrayUpdate): unknown {
    for (const key of dropped) this.held.delete(key);
    for (const [key, array] of added) this.held.set(key, array);
    return rewrite(packed, (value) =>
      'cachedArray' in value ? this.held.get(value.cachedArray as number) : undefined,
    );
  }
}
