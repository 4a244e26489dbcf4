import { Interner } from '../../columnar/interner.js';
import { DECLINED, QUOTE, type Scanner } from './scanner.js';

/** Past this many keys, others are looked up by name. Keys that are data would otherwise fill the memory. */
const MOST_KEYS = 4096;
const NO_WORDS = new Int32Array(0);

/** One spelling of a key. */
export class Key<Field> {
  /** The key that followed this one last time, and most likely will again. */
  next: Key<Field> | undefined = undefined;

  constructor(
    /** Undefined if the struct has no such field. */
    readonly field: Field | undefined,
    /** The bytes from the opening quote to the colon, by fours. The last four may overlap those before. */
    readonly words: Int32Array = NO_WORDS,
    readonly length = 0,
  ) {}
}

/** Finds the fields of one struct by their keys, without making strings of them. */
export class KeyTable<Field> {
  /** Stands before the first key of an object. */
  readonly start = new Key<Field>(undefined);
  /** Where the value of the key that was read last starts. */
  valueAt = 0;
  private readonly spellings = new Interner();
  private readonly keys: Key<Field>[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly fields: ReadonlyMap<string, Field>,
  ) {}

  /** Reads a key and its colon. Undefined if the scanner declines them. */
  read(at: number, previous: Key<Field>): Key<Field> | undefined {
    const expected = previous.next;
    if (expected === undefined) return this.lookUp(at, previous);
    const { scanner } = this;
    const { view } = scanner;
    const { words, length } = expected;
    const last = words.length - 1;
    for (let i = 0; i < last; i++) {
      if (view.getInt32(at + i * 4, true) !== words[i]) return this.lookUp(at, previous);
    }
    if (view.getInt32(at + length - 4, true) !== words[last]) return this.lookUp(at, previous);
    this.valueAt = scanner.skipBlanks(at + length);
    return expected;
  }

  private lookUp(start: number, previous: Key<Field>): Key<Field> | undefined {
    const { scanner, spellings, keys } = this;
    const { data, view } = scanner;
    const closed = data[start] === QUOTE ? scanner.skipString(start) : DECLINED;
    if (closed === DECLINED || (this.valueAt = scanner.skipColon(closed)) === DECLINED) return undefined;
    const end = scanner.skipBlanks(closed) + 1;
    const length = end - start;
    if (length < 4 || (keys.length === MOST_KEYS && !spellings.has(data, start, end)))
      return new Key(this.fields.get(scanner.stringAt(start, closed)));
    const number = spellings.intern(data, start, end);
    if (number === keys.length) {
      const words = new Int32Array(Math.ceil(length / 4));
      for (let i = 0; i < words.length; i++) words[i] = view.getInt32(Math.min(start + i * 4, end - 4), true);
      keys.push(new Key(this.fields.get(scanner.stringAt(start, closed)), words, length));
    }
    return (previous.next = keys[number]);
  }
}
