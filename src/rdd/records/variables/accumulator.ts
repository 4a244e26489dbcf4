import { inspect } from 'node:util';
import { badArgument } from '../../../common/arguments.js';
import { SparkError } from '../../../common/errors.js';
import { travelsAs } from '../../closures/travel.js';
import { currentTask } from '../../current-task.js';
import { decodeRecords, encodeRecords, type EncodedRecords } from '../codec.js';

/** How an accumulator adds. `add` and `merge` may change their first argument and give it back. */
export interface AccumulatorParam<Value, Term = Value> {
  /** A new value to which nothing has been added. Each task starts from one. */
  zero(): Value;
  add(total: Value, term: Term): Value;
  /** Adds a task's total. It may be left out if `add` can do that. */
  merge?(total: Value, other: Value): Value;
}

function exactSum(total: number, term: number): number {
  if (Number.isSafeInteger(total + term)) return total + term;
  const reason =
    'A longAccumulator is exact only up to 2^53. Use a doubleAccumulator, or a custom one that adds bigints.';
  throw new SparkError('ARITHMETIC_OVERFLOW', reason);
}

function numeric(
  expected: string,
  accepts: (term: number) => boolean,
  sum: (total: number, term: number) => number,
): AccumulatorParam<number> {
  return {
    zero: () => 0,
    add(total, term) {
      if (accepts(term)) return sum(total, term);
      throw badArgument('NOT_NUMERIC', 'What is added to this accumulator', expected, term);
    },
    merge: sum,
  };
}

const builtIn = {
  long: numeric('a whole number', Number.isInteger, exactSum),
  double: numeric(
    'a number',
    (term) => typeof term === 'number',
    (total, term) => total + term,
  ),
  collection: {
    zero: () => [],
    add: (all, item) => (all.push(item), all),
    merge: (all, others) => (others.forEach((item) => all.push(item)), all),
  } satisfies AccumulatorParam<unknown[], unknown>,
};

/** @internal */
export type Rules<Value, Term> = keyof typeof builtIn | AccumulatorParam<Value, Term>;

/** A total that tasks add to and the driver reads. A partition counts once, however often it is computed. */
export class Accumulator<Value = number, Term = Value> {
  readonly #param: AccumulatorParam<Value, Term>;
  readonly #newTally = (): { total: Value; finish(): EncodedRecords } => ({
    total: this.#param.zero(),
    finish() {
      return encodeRecords([this.total]);
    },
  });
  #total: Value | undefined;

  /** @internal */
  readonly rules: Rules<Value, Term>;
  readonly id: number;
  readonly name: string | undefined;

  /** @internal */
  constructor(id: number, name: string | undefined, rules: Rules<Value, Term>, initial?: Value) {
    this.id = id;
    this.name = name;
    this.rules = rules;
    this.#param = (typeof rules === 'string' ? builtIn[rules] : rules) as AccumulatorParam<Value, Term>;
    this.#total = initial;
  }

  add(term: Term): void {
    const tally = currentTask()?.tally(this.id, this.#newTally);
    if (tally) tally.total = this.#param.add(tally.total, term);
    else this.#total = this.#param.add(this.#total!, term);
  }

  /** The total over the tasks that have succeeded so far. Only the driver can read it. */
  get value(): Value {
    this.#checkOnDriver('read');
    return this.#total!;
  }

  /** Goes back to zero. */
  reset(): void {
    this.#checkOnDriver('reset');
    this.#total = this.#param.zero();
  }

  /** @internal */
  [inspect.custom](): string {
    const name = this.name === undefined ? '' : ` ${inspect(this.name)}`;
    return `Accumulator[${this.id}]${name}${currentTask() ? '' : `: ${inspect(this.#total)}`}`;
  }

  /** @internal */
  takeTally(tally: unknown): void {
    const param = this.#param;
    const [other] = decodeRecords<Value>(tally as EncodedRecords);
    this.#total = param.merge
      ? param.merge(this.#total!, other)
      : param.add(this.#total!, other as unknown as Term);
  }

  #checkOnDriver(deed: string): void {
    if (!currentTask()) return;
    const reason = `A task can only add to an accumulator. It can be ${deed} on the driver, after the action.`;
    throw new SparkError('VALUE_NOT_ACCESSIBLE', reason);
  }
}

travelsAs('Accumulator', Accumulator<unknown, unknown>, {
  save: ({ id, name, rules }) => ({ id, name, rules }),
  restore: ({ id, name, rules }) => new Accumulator(id, name, rules),
});
