import { badArgument } from '../../common/arguments.js';
import { settled, type Flow, type Reading } from './flow.js';
import { Pacer } from './pacer.js';

/** What a function gives to stand for any number of records. */
export type Many<T> = Iterable<T> | AsyncIterable<T>;

/** Is given each record before the function makes the next, and gives what stands for it in the chunk. */
export type Taker<T> = (record: T) => T;

/** Cuts what a user's function gives into chunks, asking it for no more records than the next chunk needs. */
export class Emitter<T> {
  private readonly pacer = new Pacer();
  private chunk: T[] = [];

  constructor(
    private readonly method: string,
    private readonly reading: Reading,
    private readonly take?: Taker<T>,
  ) {}

  /** The usual case, without a generator: takes an array that leaves room in the chunk, and nothing else. */
  tryAdd(records: unknown): boolean {
    const { chunk } = this;
    if (!Array.isArray(records) || chunk.length + records.length >= this.pacer.limit) return false;
    for (let index = 0; index < records.length; index++) chunk.push(this.taken(records[index]));
    return true;
  }

  *add(records: Many<T>): Flow<T> {
    if (typeof records !== 'object' || records === null) throw this.notMany(records);
    if (Symbol.iterator in records) yield* this.addIterator(records[Symbol.iterator]());
    else if (Symbol.asyncIterator in records) yield* this.addAsync(records[Symbol.asyncIterator]());
    else throw this.notMany(records);
  }

  /** Ends the chunk, however short it is. */
  flush(): T[] {
    const { chunk } = this;
    this.chunk = [];
    return this.pacer.pass(chunk);
  }

  private taken(record: T): T {
    return this.take ? this.take(record) : record;
  }

  private *addIterator(records: Iterator<T>): Flow<T> {
    let more = true;
    try {
      while ((more = this.fill(records))) yield this.flush();
    } finally {
      if (more) records.return?.();
    }
  }

  /** False if the records ran out first. */
  private fill(records: Iterator<T>): boolean {
    const { chunk } = this;
    const { limit } = this.pacer;
    while (chunk.length < limit) {
      const next = records.next();
      if (next.done) return false;
      chunk.push(this.taken(next.value));
    }
    return true;
  }

  private *addAsync(records: AsyncIterator<T>): Flow<T> {
    this.reading.hasWaited = true;
    let more = true;
    try {
      while (more) {
        const next = yield* settled(records.next());
        if (next.done) more = false;
        else if (this.chunk.push(this.taken(next.value)) >= this.pacer.limit) yield this.flush();
      }
    } finally {
      if (more) this.reading.finishLater(records.return?.());
    }
  }

  private notMany(given: unknown): Error {
    const what = `What the function of ${this.method}() returns`;
    const expected = `an array or another iterable${typeof given === 'string' ? ', such as [text] or [...text]' : ''}`;
    return badArgument('NOT_ITERABLE', what, expected, given);
  }
}
