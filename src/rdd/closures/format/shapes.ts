/** A shape is a prototype and a list of keys, written once for all the objects that have them. */
import { BoundedCache } from '../code/bounded-cache.js';
import type { Reader } from './reader.js';

/** Objects with more keys are dictionaries, whose keys are unlikely to come again. */
const MOST_KEYS = 128;
const MOST_CANDIDATES = 16;
/** Compiling a builder costs as much as reading a few hundred objects without one. */
const USES_BEFORE_COMPILING = 24;

export interface WrittenShape {
  readonly number: number;
  readonly prototype: object | null;
  readonly keys: readonly string[];
}

function fits(shape: WrittenShape, prototype: object | null, keys: readonly string[]): boolean {
  if (shape.prototype !== prototype || shape.keys.length !== keys.length) return false;
  for (let index = 0; index < keys.length; index++) if (shape.keys[index] !== keys[index]) return false;
  return true;
}

export class WrittenShapes {
  private count = 0;
  private last: WrittenShape | undefined;
  private readonly byFirstKey = new Map<string, WrittenShape[]>();

  find(prototype: object | null, keys: readonly string[]): WrittenShape | undefined {
    if (this.last && fits(this.last, prototype, keys)) return this.last;
    for (const shape of this.byFirstKey.get(keys[0]) ?? [])
      if (fits(shape, prototype, keys)) return (this.last = shape);
    return undefined;
  }

  add(prototype: object | null, keys: readonly string[]): void {
    const candidates = this.byFirstKey.get(keys[0]) ?? [];
    if (candidates.push({ number: this.count++, prototype, keys }) > MOST_CANDIDATES) candidates.shift();
    this.byFirstKey.set(keys[0], candidates);
  }
}

type Builder = new (input: Reader) => object;

const builders = new WeakMap<object, BoundedCache<Builder>>();
let compiled = 0;

/** Code of its own lets V8 see one shape at each store. The keys reach it as constants, never as source. */
function compileBuilder(prototype: object, keys: readonly string[]): Builder {
  const names = keys.map((_, index) => `k${index}`);
  const stores = names.map((name) => `this[${name}] = input.value();`);
  // The number keeps V8 from sharing the code, and what it has learnt, between shapes.
  const source = `return function (input) { ${stores.join('')} }; // ${compiled++}`;
  const builder = (new Function(...names, source) as (...keys: string[]) => Builder)(...keys);
  builder.prototype = prototype;
  return builder;
}

export class Shape {
  private builder: Builder | undefined;
  private uses = 0;
  /** Assigning to an inherited name could run a setter. */
  private readonly isAssignable: boolean;

  constructor(
    private readonly prototype: object | null,
    private readonly keys: readonly string[],
  ) {
    this.isAssignable = prototype === null || !keys.some((key) => key in prototype);
  }

  /** For an object that nothing inside it refers to. */
  build(input: Reader): object {
    if (this.builder) return new this.builder(input);
    const { prototype, keys } = this;
    if (++this.uses === USES_BEFORE_COMPILING && prototype && this.isAssignable && keys.length <= MOST_KEYS) {
      if (!builders.has(prototype)) builders.set(prototype, new BoundedCache());
      this.builder = builders
        .get(prototype)!
        .get(JSON.stringify(keys), () => compileBuilder(prototype, keys));
    }
    return this.fill(input, this.create());
  }

  create(): object {
    return this.prototype === Object.prototype ? {} : (Object.create(this.prototype) as object);
  }

  fill(input: Reader, made: object): object {
    for (const key of this.keys) {
      const value = input.value();
      if (this.isAssignable) (made as Record<string, unknown>)[key] = value;
      else Object.defineProperty(made, key, { value, writable: true, enumerable: true, configurable: true });
    }
    return made;
  }
}
