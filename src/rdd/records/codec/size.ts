/** Estimates heap use from samples. The sizes are those of 64-bit V8 without pointer compression, as in Node.js. */
const WORD = 8;
const HEAP_NUMBER = 16;
const STRING_HEADER = 20;
const ARRAY_HEADER = 48;
const OBJECT_HEADER = 24;
const TYPED_ARRAY_HEADER = 184;
const TABLE_HEADER = 160;
const MAP_ENTRY = 40;
const SET_ENTRY = 28;
/** An object with more keys is a hash table, and its keys are its own. */
const MOST_FAST_KEYS = 128;
const OTHER_OBJECT = 96;

/** The most elements looked at in the outermost collection. Each level further in gets a quarter as many. */
const SAMPLES = 32;
const LEAST_SAMPLES = 3;
/** Bounds the whole walk, which cycles would make endless. */
const MOST_VISITS = 2000;
const MOST_DEPTH = 64;
const GOLDEN_RATIO = 0.618_033_988_75;

class Estimate {
  private visitsLeft = MOST_VISITS;
  private readonly ancestors: object[] = [];

  /** The bytes beyond the word that refers to the value. */
  of(value: unknown, samples: number): number {
    if (typeof value === 'string') return STRING_HEADER + value.length * (isWide(value) ? 2 : 1);
    if (typeof value === 'number') return (value | 0) === value ? 0 : HEAP_NUMBER;
    if (typeof value === 'bigint') return HEAP_NUMBER + WORD;
    if (typeof value === 'function') return OTHER_OBJECT;
    if (typeof value !== 'object' || value === null || this.ancestors.includes(value)) return 0;
    if (this.visitsLeft-- <= 0 || this.ancestors.length > MOST_DEPTH) return OTHER_OBJECT;
    this.ancestors.push(value);
    const size = this.ofObject(value, samples);
    this.ancestors.pop();
    return size;
  }

  private ofObject(object: object, samples: number): number {
    if (Array.isArray(object)) {
      const isUnboxed =
        typeof object[0] === 'number' &&
        typeof object.at(-1) === 'number' &&
        typeof object[object.length >> 1] === 'number';
      return ARRAY_HEADER + object.length * WORD + (isUnboxed ? 0 : this.ofAll(object, samples));
    }
    if (ArrayBuffer.isView(object) || object instanceof ArrayBuffer)
      return TYPED_ARRAY_HEADER + object.byteLength;
    if (object instanceof Map) {
      const entry =
        MAP_ENTRY + this.meanOfFirst(object.keys(), samples) + this.meanOfFirst(object.values(), samples);
      return TABLE_HEADER + object.size * entry;
    }
    if (object instanceof Set)
      return TABLE_HEADER + object.size * (SET_ENTRY + this.meanOfFirst(object.values(), samples));
    if (object instanceof Date) return OTHER_OBJECT + HEAP_NUMBER;
    const values = Object.values(object);
    if (values.length > MOST_FAST_KEYS)
      return values.length * (MAP_ENTRY + STRING_HEADER + WORD) + this.ofAll(values, samples);
    // Fields differ from each other far more than elements do, so none is left out.
    let size = OBJECT_HEADER + values.length * WORD;
    for (const value of values) size += this.of(value, samples);
    return size;
  }

  private ofAll(values: readonly unknown[], samples: number): number {
    const { length } = values;
    const inner = Math.max(LEAST_SAMPLES, samples >> 2);
    let size = 0;
    if (length <= Math.max(samples, 8)) {
      for (let index = 0; index < length; index++)
        size += this.of(values[index], length > 2 ? inner : samples);
      return size;
    }
    let taken = 0;
    // These steps cover the array evenly, however few are taken, and fall in with no period of the data.
    do size += this.of(values[Math.floor(((++taken * GOLDEN_RATIO) % 1) * length)], inner);
    while (taken < samples && this.visitsLeft > 0);
    return (size / taken) * length;
  }

  private meanOfFirst(values: Iterator<unknown>, samples: number): number {
    const first: unknown[] = [];
    for (let next = values.next(); !next.done && first.length < samples; next = values.next())
      first.push(next.value);
    return first.length === 0 ? 0 : this.ofAll(first, samples) / first.length;
  }
}

function isWide(text: string): boolean {
  return text.charCodeAt(0) > 0xff || text.charCodeAt(text.length >> 1) > 0xff;
}

/** Roughly how many bytes of memory the records take. Its cost does not grow with the length of any array. */
export function estimateSize(records: readonly unknown[]): number {
  return Math.ceil(new Estimate().of(records, SAMPLES));
}
