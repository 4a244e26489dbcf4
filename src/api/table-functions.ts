import { SparkError } from '../common/errors.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { valueExpression, type Column, type ColumnOrValue } from './column.js';
import { DataFrame } from './data-frame.js';
import { Query } from './query.js';
import type { SessionState } from './session-state.js';
import type { StructType } from './types.js';
import { checkFunctionName } from './udf-registration.js';
import { TABLE_DECLARATION } from './user-function.js';
import {
  declarerOf,
  tableFunction,
  type TableRow,
  type TableRows,
  type UserDefinedTableFunction,
} from './user-table-function.js';

/** `spark.udtf` */
export class UDTFRegistration {
  readonly #session: SessionState;

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  /** Lets later SQL call what `udtf` has made, and gives it with this name and for this session. */
  register<Args extends readonly unknown[], Row>(
    name: string,
    f: UserDefinedTableFunction<Args, Row>,
  ): UserDefinedTableFunction<Args, Row>;
  /** The same for a generator and the schema of its rows. */
  register<Args extends readonly unknown[], Item extends object>(
    name: string,
    f: (...args: Args) => TableRows<Item>,
    schema: StructType | string,
  ): UserDefinedTableFunction<Args, TableRow<Item>>;
  register(name: string, f: unknown, schema?: StructType | string): unknown {
    if (checkFunctionName(name).toLowerCase() === 'range')
      throw new SparkError(
        'INVALID_FUNCTION_NAME',
        'The table function `range` cannot be replaced. Choose another name.',
      );
    const isMade = TABLE_DECLARATION in Object(f);
    if (isMade && schema !== undefined) {
      const reason = `The function to be registered as \`${name}\` has its schema already. Leave it out here.`;
      throw new SparkError('CANNOT_SPECIFY_RETURN_TYPE_FOR_UDF', reason);
    }
    const declarer = isMade ? (f as UserDefinedTableFunction) : declarerOf(f, schema!);
    const callee = declarer[TABLE_DECLARATION](name);
    this.#session.local('A table function of your own').registerFunction(name, callee);
    return tableFunction(declarer, callee, (plan) => new DataFrame(new Query(this.#session, plan)));
  }
}

type Whole = number | bigint;

/** `spark.tvf`: the built-in table functions. In `lateralJoin`, their arguments may read the other side's columns. */
export class TableValuedFunction {
  readonly #session: SessionState;

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  /** One BIGINT column, `id`, that counts from `start`, or 0, to just before `end`. */
  range(end: Whole): DataFrame;
  range(start: Whole, end: Whole, step?: Whole, numPartitions?: number): DataFrame;
  range(first: Whole, second?: Whole, step: Whole = 1, numPartitions?: number): DataFrame {
    const bounds = second === undefined ? [0, first] : [first, second];
    return this.#call('range', ...bounds, step, ...(numPartitions === undefined ? [] : [numPartitions]));
  }

  /** A row for each element of an array (`col`) or entry of a map (`key`, `value`). */
  explode(collection: Column): DataFrame {
    return this.#call('explode', collection);
  }

  /** Like `explode`, but a null or empty collection gives one row of nulls. */
  explode_outer(collection: Column): DataFrame {
    return this.#call('explode_outer', collection);
  }

  /** Like `explode`, with a first column `pos` that counts from 0. */
  posexplode(collection: Column): DataFrame {
    return this.#call('posexplode', collection);
  }

  /** Like `posexplode`, but a null or empty collection gives one row of nulls. */
  posexplode_outer(collection: Column): DataFrame {
    return this.#call('posexplode_outer', collection);
  }

  /** A row for each struct of an array, with a column for each field. */
  inline(input: Column): DataFrame {
    return this.#call('inline', input);
  }

  /** Like `inline`, but a null or empty array gives one row of nulls. */
  inline_outer(input: Column): DataFrame {
    return this.#call('inline_outer', input);
  }

  /** One row with the text of these top-level fields of a JSON object, as `c0`, `c1` and so on. */
  json_tuple(input: Column | string, ...fields: (Column | string)[]): DataFrame {
    return this.#call('json_tuple', input, ...fields);
  }

  /** Lays the values out in `n` rows, filling each row before the next. */
  stack(n: Column | number, ...fields: ColumnOrValue[]): DataFrame {
    return this.#call('stack', n, ...fields);
  }

  /** @internal */
  frameOf(plan: UnresolvedPlan): DataFrame {
    return new DataFrame(new Query(this.#session, plan));
  }

  #call(name: string, ...args: ColumnOrValue[]): DataFrame {
    return this.frameOf({ kind: 'TableFunction', name, isSyntax: true, args: args.map(valueExpression) });
  }
}
