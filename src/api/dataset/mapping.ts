/** Plans that call a Dataset's function. They are built on analysed plans, as a sample may have to run first. */
import type { FieldSource } from '../../codegen/js-rows.js';
import { checkFunction } from '../../common/arguments.js';
import type { Work } from '../../common/shared-work.js';
import { executionOf } from '../../physical/execution.js';
import type { ArrowSample } from '../../physical/operations/datasets/arrow.js';
import { isArrowStyle, type RowCall, type RowCallParams } from '../../physical/operations/datasets/calls.js';
import { appendToRows, callOnRows, mapRows } from '../../physical/operations/datasets/map-rows.js';
import type { BatchCall } from '../../plan/batch-call.js';
import { attribute } from '../../plan/build.js';
import type { Attribute } from '../../plan/expression.js';
import type { LogicalPlan, MapBatches } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { UserCode } from '../../plan/user-code.js';
import { onlyAwaits } from '../../rdd/api/for-await.js';
import { pipe } from '../../rdd/lineage.js';
import { VOID, type DataType as EngineType } from '../../types/data-type.js';
import { inferType, rowTypeOf, type RowType } from '../../types/infer.js';
import type { DataFrame } from '../data-frame.js';
import type { LocalState } from '../local-state.js';
import { Query } from '../query.js';
import type { SessionState } from '../session-state.js';
import { engineType, type DataType } from '../types.js';
import { sessionMapping } from '../values.js';
import { deferred } from './deferred.js';
import { sampleOf } from './sampling.js';

/** DataFrame is the last class of its chain, so only a DataFrame can make another. */
export type FrameMaker = <Row>(query: Query) => DataFrame<Row>;

/** The columns that make one JavaScript value: an object, or if it is bare the value of the only column. */
export interface Operand {
  readonly columns: readonly Attribute[];
  readonly isBare: boolean;
}

export interface CallInput {
  readonly plan: LogicalPlan;
  readonly operands: readonly Operand[];
}

/** A part of a plan that has yet to be worked out. */
export interface Pending<T> {
  readonly get: Work<T>;
  /** The written plans and the code that it comes from. */
  readonly uses: readonly object[];
}

/** A query's whole rows, as they are after the commands so far. */
export function wholeRows(query: Query): Pending<CallInput> {
  const current = query.derive((child) => child);
  return {
    uses: [current.plan],
    async get(signal) {
      const plan = await current.resolve(signal);
      return { plan, operands: [{ columns: outputOf(plan), isBare: false }] };
    },
  };
}

/** One use of a user's function in a Dataset's method. */
export class Mapper {
  readonly code: UserCode;
  private readonly type: EngineType | undefined;
  private readonly options: Omit<RowCall, 'shapes'>;
  private readonly session: LocalState;

  constructor(
    session: SessionState,
    private readonly method: string,
    style: RowCall['style'],
    f: (...args: never[]) => unknown,
    schema?: DataType | string,
  ) {
    this.session = session.local(`${method}()`);
    this.code = new UserCode(method, checkFunction(`The argument of ${method}()`, f));
    this.type = schema === undefined ? undefined : engineType(schema, `The schema of ${method}()`);
    const isStreamed = (style === 'mapPartitions' || style === 'mapInArrow') && onlyAwaits(f, 0);
    this.options = { style, isStreamed, mapping: sessionMapping(session.config) };
  }

  /** For a filter, whose one operand is all columns. */
  get test(): BatchCall<RowCall> {
    const options = { ...this.options, shapes: [{ width: Infinity, isBare: false }], givesBare: true };
    return { code: this.code, operation: appendToRows.name, options };
  }

  /** The query of the function's results. */
  query(input: Pending<CallInput>): Query {
    const plan = deferred(
      this.method,
      async (signal) => {
        const given = await input.get(signal);
        const type = await this.typeOver(given, { kind: 'struct', fields: [] }, signal);
        return this.node(given, rowTypeOf(type), false);
      },
      [this.code, ...input.uses],
    );
    return new Query(this.session, plan);
  }

  /** Adds the result for each row: as the one column `name`, or without a name as the columns that it makes. */
  async append(
    input: CallInput,
    signal?: AbortSignal,
    name?: string,
  ): Promise<{ plan: LogicalPlan; added: Operand }> {
    const dataType = await this.typeOver(input, VOID, signal);
    const result = name
      ? { fields: [{ name, dataType, nullable: true }], isBare: true }
      : rowTypeOf(dataType);
    const plan = this.node(input, result, true);
    return { plan, added: { columns: plan.columns, isBare: result.isBare } };
  }

  node(
    input: CallInput,
    { fields, isBare }: RowType,
    appends: boolean,
    fieldsFrom: FieldSource = this.type ? 'schema' : 'sample',
  ): MapBatches {
    const options: RowCall = { ...this.optionsFor(input), givesBare: isBare, fieldsFrom };
    return {
      kind: 'MapBatches',
      child: input.plan,
      call: { code: this.code, operation: (appends ? appendToRows : mapRows).name, options },
      args: argumentsOf(input),
      argNames: argumentsOf(input).map(({ name }) => name),
      columns: fields.map(({ name, dataType, nullable }) => attribute(name, dataType, nullable)),
      appends,
    };
  }

  private optionsFor({ operands }: CallInput): RowCall {
    return {
      ...this.options,
      shapes: operands.map(({ columns, isBare }) => ({ width: columns.length, isBare })),
    };
  }

  private async typeOver(input: CallInput, ifEmpty: EngineType, signal?: AbortSignal): Promise<EngineType> {
    if (this.type) return this.type;
    const results = await this.sample(input, signal);
    if (results.length === 0) return ifEmpty;
    if (isArrowStyle(this.options.style)) {
      const samples = results as ArrowSample[];
      return { kind: 'struct', fields: (samples.find(({ isSure }) => isSure) ?? samples[0]).fields };
    }
    const what = `the results of ${this.method}()`;
    return inferType(results, { what, isSample: true, hasTuples: false, allowsVoid: true });
  }

  private async sample(input: CallInput, signal?: AbortSignal): Promise<unknown[]> {
    const { config, engine, rules } = this.session;
    const { plan: resolved } = input;
    const ids = outputOf(resolved).map(({ id }) => id);
    const params: RowCallParams = {
      name: this.method,
      code: this.code.snapshot(),
      options: this.optionsFor(input),
      args: argumentsOf(input).map((column) => ({ ...column, position: ids.indexOf(column.id) })),
      columns: [],
    };
    const execution = await executionOf({ written: { kind: 'OneRow' }, resolved, config, engine, rules });
    const scope = engine.openScope({ name: `sample of ${this.method}`, signal });
    try {
      return await sampleOf(scope, pipe(callOnRows, params, [await execution.buildIn(scope, signal)]), false);
    } finally {
      scope.close();
    }
  }
}

function argumentsOf({ operands }: CallInput): Attribute[] {
  return operands.flatMap(({ columns }) => columns);
}
