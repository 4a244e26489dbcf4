import { execFile } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { Socket } from 'node:net';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { receive, ship } from '../../../src/rdd/closures/ship.js';
import { existsEverywhere, staysOnDriver, travelsAs } from '../../../src/rdd/closures/travel.js';

const copyOf = (value) => receive(structuredClone(ship(value)));
const run = async (f, ...values) => (await copyOf(f))(...values);

describe('variables', () => {
  test('are a snapshot, fresh for each receiver', async () => {
    const seen = [1];
    const shipped = structuredClone(ship(() => seen.push(0)));
    seen.push(2, 3);
    expect([(await receive(shipped))(), (await receive(shipped))()]).toEqual([2, 2]);
  });

  test('stay the originals for the sender', async () => {
    const f = () => 1;
    expect(await receive(ship(f))).toBe(f);
  });

  test('come from the innermost scope, and only if they are used', async () => {
    const [n, unused] = [1, new WeakMap()];
    const both = [() => unused, ((n) => () => ({ n, unused: n }))(n + 1)];
    expect(await run(both[1])).toEqual({ n: 2, unused: 2 });
  });

  test('keep accessors, attributes and views of one buffer', async () => {
    let reads = 0;
    const settings = Object.freeze({
      get next() {
        return ++reads;
      },
    });
    const floats = new Float32Array(2);
    const bits = new Uint32Array(floats.buffer, 4);
    const f = () => [settings.next, settings.next, Object.isFrozen(settings), (floats[1] = 1), bits[0]];
    expect(await run(f)).toEqual([1, 2, true, 1, 0x3f800000]);
    expect(reads).toBe(0);
  });

  test('that functions share are still shared, and those of two calls are not', async () => {
    function counter() {
      let count = 0;
      return { add: () => void count++, reset: () => ([count] = [10]), get: () => count };
    }
    const [a, b] = [counter(), counter()];
    expect(await run(() => [a.add(), a.add(), b.reset(), b.add(), a.get(), b.get()].slice(4))).toEqual([
      2, 11,
    ]);
  });

  test('may be globals that the program set', async () => {
    globalThis.factor = 3;
    const copy = await copyOf(() => factor);
    delete globalThis.factor;
    expect(copy()).toBe(3);
  });

  test('in shared memory are not copied', async () => {
    const counts = new Int32Array(new SharedArrayBuffer(16), 4, 2);
    await run(() => Atomics.add(counts, 1, 5));
    expect(counts[1]).toBe(5);
  });

  test('may be formatters, codecs and emitters', async () => {
    const [collator, decoder, emitter] = [
      new Intl.Collator('en', { numeric: true }),
      new TextDecoder('utf-16le'),
      new EventEmitter(),
    ];
    emitter.on('item', (list) => list.push(1));
    const f = (list) => [
      collator.compare('10', '9'),
      decoder.decode(Uint8Array.of(65, 0)),
      emitter.emit('item', list),
      list,
    ];
    expect(await run(f, [])).toEqual([1, 'A', true, [1]]);
  });
});

describe('functions', () => {
  test('of every form', async () => {
    const key = 'computed';
    const holder = {
      n: 2,
      method() {
        return this.n;
      },
      async *[key]() {
        yield this.n;
      },
    };
    const sloppy = new Function('a', 'with (a) return n');
    const f = async () => [
      holder.method(),
      (await holder.computed().next()).value,
      sloppy(holder),
      holder.computed.name,
    ];
    expect(await run(f)).toEqual([2, 2, 2, 'computed']);
  });

  test('that are built in', async () => {
    for (const f of [Number, Math.max, JSON.parse, Buffer.from, Array.prototype.slice, setTimeout]) {
      expect(await copyOf(f)).toBe(f);
    }
  });

  test('that are bound, also to an object that holds them', async () => {
    const scale = { by: 3 };
    scale.apply = function (a, b) {
      return this.by * a + b;
    }.bind(scale, 2);
    expect(await run(scale.apply, 1)).toBe(7);
    expect(await run(Math.max.bind(null, 5), 1)).toBe(5);
  });

  test('that are promisified', async () => {
    const [compress, start] = [promisify(gzip), promisify(execFile)];
    const f = async () => [(await compress('a'))[0], (await start(process.execPath, ['-v'])).stdout.trim()];
    expect(await run(f)).toEqual([0x1f, process.version]);
  });

  test('that were replaced by a wrapper call the wrapper', async () => {
    const calls = [];
    function count(n) {
      return n && count(n - 1);
    }
    const inner = count;
    count = (n) => calls.push(n) && inner(n);
    expect(await run(() => [count(2), calls])).toEqual([0, [2, 1, 0]]);
  });

  test('take of `this` the fields that they read, without being run', async () => {
    class Job {
      factor = 2;
      connection = new WeakMap();
      calls = 0;
      reading = (x) => x * this.factor;
      unpacking = ([a, { b: [c] = this.reading(this.calls++) }], d = Math.abs(0)) => ++this.calls + a + c + d;
      calling = async (x = this.calls++) => this.reading(x);
    }
    const job = new Job();
    expect(await run(job.reading, 4)).toBe(8);
    expect(() => ship(job.calling)).toThrow('`this.connection` is a WeakMap');
    job.connection = null;
    expect(await run(job.calling, 5)).toBe(10);
    expect(await run(job.unpacking, [1, { b: [2] }])).toBe(4);
    expect(job.calls).toBe(0);
  });
});

describe("the engine's classes", () => {
  test('travel by name, by a passage, or not at all', async () => {
    class Everywhere {}
    class Handle {
      constructor(id) {
        this.id = id;
      }
    }
    class Driver {}
    existsEverywhere('test.Everywhere', Everywhere);
    travelsAs('test.Handle', Handle, { save: ({ id }) => [id], restore: ([id]) => new Handle(id + 1) });
    staysOnDriver(Driver, 'a driver', 'Leave it.');
    const [handle, driver] = [new Handle(1), new Driver()];
    const [type, first, second] = await run(() => [Everywhere, handle, [handle][0]]);
    expect([type, first.id, first === second]).toEqual([Everywhere, 2, true]);
    expect(() => ship(() => driver)).toThrow(
      '`driver` is a driver, which cannot be sent to a task. Leave it.',
    );
    expect(() => ship(() => Driver)).toThrow('`Driver` is a driver');
  });
});

describe('what cannot travel', () => {
  class Secretive {
    #secret = 1;
    reveal = () => this.#secret;
  }
  const timer = setTimeout(() => {}, 0);
  test.each(
    [
      [new Socket(), 'a Socket', 'mapPartitions'],
      [timer, 'a Timeout', 'inside the function'],
      [Promise.resolve(), 'a Promise', 'Await it'],
      [new WeakSet(), 'a WeakSet', 'Use a Map'],
      [new AbortController(), 'an AbortController', 'inside the function'],
      [[].values(), 'an iterator', 'in an array'],
      [(function* () {})(), 'an iterator', 'in an array'],
      [new Proxy({}, {}), 'a Proxy', 'inside the function'],
      [new Secretive(), 'an instance of Secretive with #private', 'ordinary properties'],
      [new Secretive().reveal, 'a function that uses `#secret`', 'in a variable'],
    ].map(([value, what, fix]) => ({ what, fix, get: () => value })),
  )('$what', ({ get, what, fix }) => {
    const config = { items: [get()] };
    const helper = () => config;
    const attempt = () => ship(() => helper());
    expect(attempt).toThrow(`[TASK_NOT_SERIALIZABLE] \`helper -> config.items[0]\` is ${what}`);
    expect(attempt).toThrow(fix);
  });

  test('is named from the given root', () => {
    expect(() => ship({ 'a b': new WeakMap() }, 'zero')).toThrow('`zero["a b"]` is a WeakMap');
  });
});
