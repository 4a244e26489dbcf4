/**
 * The working arrays of hash tables, which a thread's tasks pass on to each other. Zeroing one costs far less than
 * the page faults of new memory. They are held weakly, so an idle thread keeps none for long.
 */
type Working = Int32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

/** The allocator serves smaller arrays from memory that is mapped already. */
const MIN_BYTES = 64 * 1024;
const MAX_BYTES = 64 * 2 ** 20;
const MAX_SPARES = 32;

let spares: WeakRef<ArrayBuffer>[] = [];

function zeroedBuffer(bytes: number): ArrayBuffer {
  if (bytes < MIN_BYTES) return new ArrayBuffer(bytes);
  let best: ArrayBuffer | undefined;
  for (const spare of spares) {
    const buffer = spare.deref();
    if (buffer && buffer.byteLength >= bytes && buffer.byteLength <= (best?.byteLength ?? bytes * 2))
      best = buffer;
  }
  // With some room to spare, so that it also serves the next task, whose table differs a little.
  if (!best) return new ArrayBuffer(bytes + (bytes >>> 3));
  spares = spares.filter((spare) => ![best, undefined].includes(spare.deref()));
  new Uint8Array(best, 0, bytes).fill(0);
  return best;
}

export function workingInts(length: number): Int32Array<ArrayBuffer> {
  return new Int32Array(zeroedBuffer(length * 4), 0, length);
}

export function workingDoubles(length: number): Float64Array<ArrayBuffer> {
  return new Float64Array(zeroedBuffer(length * 8), 0, length);
}

/** Nothing may use these arrays afterwards. */
export function giveUp(...arrays: readonly Working[]): void {
  for (const { buffer } of arrays) {
    if (buffer.byteLength < MIN_BYTES || buffer.byteLength > MAX_BYTES) continue;
    if (spares.push(new WeakRef(buffer)) > MAX_SPARES) spares.shift();
  }
}

/** Copies an array to the start of a longer one, and gives it up. */
export function movedTo<T extends Working>(longer: T, array: T): T {
  longer.set(array);
  giveUp(array);
  return longer;
}
