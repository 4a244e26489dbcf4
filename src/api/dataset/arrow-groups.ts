/** `applyInArrow`, on the groups of one `groupBy()` or of two. */
import type { RecordBatch, Table } from 'apache-arrow';
import { keyAt } from '../../analyzer/summaries/grouped.js';
import { SparkError } from '../../common/errors.js';
import type { Attribute } from '../../plan/expression.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Groups } from '../../plan/summaries.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import type { Awaitable } from '../../rdd/records/awaitable.js';
import type { Many } from '../../rdd/records/emitter.js';
import type { DataFrame } from '../data-frame.js';
import type { Query } from '../query.js';
import type { SessionState } from '../session-state.js';
import type { DataType } from '../types.js';
import type { UntypedRow } from '../typing/index.js';
import { checkKey, cogroupsOf, groupsOf, type Keyed } from './keyed.js';
import { Mapper, type CallInput, type FrameMaker, type Pending } from './mapping.js';

/** A Table or a RecordBatch, or any number of them. */
export type ArrowResult = Awaitable<RecordBatch | Table | Many<RecordBatch | Table>>;

/** The groups of two DataFrames, paired by their keys: what `cogroup` gives. */
export class CogroupedData {
  readonly #session: SessionState;
  readonly #sides: readonly Pending<Keyed>[];
  readonly #frameOf: FrameMaker;

  /** @internal */
  constructor(session: SessionState, sides: readonly Pending<Keyed>[], frameOf: FrameMaker) {
    this.#session = session;
    this.#sides = sides;
    this.#frameOf = frameOf;
  }

  /** The rows that `f` makes of the two apache-arrow Tables of each key. A side that lacks the key is empty. */
  applyInArrow<Result = UntypedRow>(
    f: (left: Table, right: Table) => ArrowResult,
    schema?: DataType | string,
  ): DataFrame<Result>;
  /** The same, for a function that declares three parameters. `key` has the value of each key of `groupBy()`. */
  applyInArrow<Result = UntypedRow>(
    f: (key: unknown[], left: Table, right: Table) => ArrowResult,
    schema?: DataType | string,
  ): DataFrame<Result>;
  applyInArrow(f: (...args: never[]) => ArrowResult, schema?: DataType | string): DataFrame<unknown> {
    return this.#frameOf(appliedInArrow(this.#session, this.#sides, f, schema));
  }
}

/** @internal */
export function appliedInArrow(
  session: SessionState,
  sides: readonly Pending<Keyed>[],
  f: (...args: never[]) => unknown,
  schema: DataType | string | undefined,
): Query {
  const get = async (signal?: AbortSignal): Promise<CallInput> => {
    const [left, right] = await Promise.all(sides.map((side) => side.get(signal)));
    return right ? cogroupsOf(left, right) : groupsOf(left);
  };
  const mapper = new Mapper(session, 'applyInArrow', 'applyInArrow', f, schema);
  return mapper.query({ get, uses: sides.flatMap(({ uses }) => uses) });
}

/** @internal The rows of `input`, each followed by its keys. */
export function keyedBy(input: Query, { keys, sets, pivot }: Groups, method: string): Pending<Keyed> {
  if (sets || pivot) {
    const reason = `${method}() can follow groupBy(), but not rollup(), cube(), groupingSets() or pivot().`;
    throw new SparkError('UNSUPPORTED_FEATURE.GROUPED_MAP', reason);
  }
  const computed = keys.filter(({ kind }) => kind !== 'Ordinal');
  const expressions: UnresolvedExpression[] = [{ kind: 'Star', qualifier: [] }, ...computed];
  const rows = input.derive((child) => child);
  const extended = input.derive((child) => ({ kind: 'Project', child, expressions }));
  return {
    uses: [extended.plan],
    async get(signal) {
      const { length } = outputOf(await rows.resolve(signal));
      const plan = await extended.resolve(signal);
      const [values, columns]: Attribute[][] = [
        outputOf(plan).slice(0, length),
        outputOf(plan).slice(length),
      ];
      keys.forEach((key, at) => key.kind === 'Ordinal' && columns.splice(at, 0, keyAt(key.position, values)));
      columns.forEach(checkKey);
      return { plan, key: { columns, isBare: false }, value: { columns: values, isBare: false } };
    },
  };
}
