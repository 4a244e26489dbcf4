import { badArgument, checkFunction, checkText } from '../../common/arguments.js';
import { nextId } from '../lineage.js';
import { encodeRecords } from '../records/codec.js';
import { Accumulator, type AccumulatorParam, type Rules } from '../records/variables/accumulator.js';
import { Broadcast } from '../records/variables/broadcast.js';
import { LEAST_FILE_BYTES, writeBroadcastFile } from '../records/variables/broadcast-file.js';
import { sharedMemory } from '../shared-memory.js';
import { removeQuietly } from '../storage/local-folder.js';
import { registerTaker } from '../tallies.js';
import type { Engine } from '../engine.js';
import { JobControl } from './job-control.js';

/** Shipped closures hold a broadcast's data, so once that is unreachable no task can read it again. */
const unreadable = new FinalizationRegistry<() => void>((dropCopies) => dropCopies());

const unneededFiles = new FinalizationRegistry<string>(removeQuietly);

/** Stands apart, so that what it gives refers to neither the value nor its data. */
const dropper = (engine: Engine, key: string) => (): void => engine.drop(key);

function register<Value, Term>(
  rules: Rules<Value, Term>,
  initial: Value,
  name: string | undefined,
): Accumulator<Value, Term> {
  if (name !== undefined) checkText('The name of an accumulator', name);
  const accumulator = new Accumulator(nextId(), name, rules, initial);
  registerTaker(accumulator);
  return accumulator;
}

/** The methods of a SparkContext that make broadcasts and accumulators. */
export abstract class SharedVariables extends JobControl {
  /** For a large value that many tasks read. A closure's own variables are copied for each task. */
  broadcast<T>(value: T): Broadcast<T> {
    const encoded = encodeRecords([value]).data;
    const folder = encoded.length >= LEAST_FILE_BYTES && this.driver.engine.sharedFolder;
    const file = folder ? writeBroadcastFile(folder, encoded) : undefined;
    // Beside a file the data is empty, and only shows whether any closure still holds the broadcast.
    const data = new Uint8Array(sharedMemory(file ? 0 : encoded.length));
    if (file) unneededFiles.register(data.buffer, file.path);
    else data.set(encoded);
    const key = `broadcast ${nextId()}`;
    const dropCopies = dropper(this.driver.engine, key);
    unreadable.register(data, dropCopies);
    return new Broadcast(key, data, file, { value, dropCopies });
  }

  /** A sum of numbers that starts at `initial`. */
  accumulator(initial: number, name?: string): Accumulator<number>;
  /** A total of any type, which `param` adds to. */
  accumulator<Value, Term = Value>(
    initial: Value,
    param: AccumulatorParam<Value, Term>,
    name?: string,
  ): Accumulator<Value, Term>;
  accumulator(initial: unknown, param?: AccumulatorParam<unknown> | string, name?: string): unknown {
    if (typeof param === 'object') {
      for (const method of ['zero', 'add'] as const)
        checkFunction(`The \`${method}\` of an accumulator`, param?.[method]);
      return register(param, initial, name);
    }
    if (typeof initial === 'number') return register('double', initial, param ?? name);
    const what = 'Without { zero, add } as the second argument, the first value of an accumulator';
    throw badArgument('NOT_NUMERIC', what, 'a number', initial);
  }

  /** A sum of whole numbers. */
  longAccumulator(name?: string): Accumulator<number> {
    return register('long', 0, name);
  }

  doubleAccumulator(name?: string): Accumulator<number> {
    return register('double', 0, name);
  }

  /** An array of all that is added, in the order in which the tasks end. */
  collectionAccumulator<T = unknown>(name?: string): Accumulator<T[], T> {
    return register<T[], T>('collection', [], name);
  }
}
