/** How functions of many rows are declared. */
import { internalError } from '../common/errors.js';
import type {
  Accumulator,
  AggregateCall,
  BoundBody,
  BoundFold,
  Expression,
  Frame,
  Literal,
} from '../plan/expression.js';
import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { CallSite, FunctionDeclaration } from './declaration.js';
import { rewrite, type Documented } from './define.js';
import type { Fold, WindowBody } from './fold.js';
import type { Parameter } from './parameters.js';

export function accumulate(
  accumulator: Accumulator,
  args: readonly Expression[],
  dataType: DataType,
  { semantics }: CallSite,
): AggregateCall {
  return { kind: 'AggregateCall', accumulator, args, dataType, distinct: false, ansi: semantics.ansi };
}

/** The value of an argument whose parameter is `constant`. */
export function valueOf<T extends Value>(constant: Expression): T | null {
  return (constant as Literal).value as T | null;
}

type Shape = Pick<BoundFold, 'dataType' | 'stateType'> & Partial<Pick<BoundFold, 'settings'>>;

export interface FoldDeclaration extends FunctionDeclaration {
  /** The accumulator that an aggregate function expands to. */
  over(args: readonly Expression[], shape: Shape, site: CallSite): AggregateCall;
}

/** An accumulator with a state of its own. SQL has no name for it, but its family must export it. */
export function fold<State, Args extends Value[], Saved = State>(
  name: string,
  prepare: (call: BoundFold) => Fold<State, Args, Saved>,
): FoldDeclaration {
  const expand = (): never => {
    throw internalError(`The fold ${name} was called as a function.`);
  };
  return {
    ...rewrite({ name, args: [], summary: '', examples: {}, expand }),
    isInternal: true,
    implementFold: (call) => prepare(call) as unknown as Fold,
    over: (args, { settings = [], ...types }, site) => ({
      ...accumulate('fold', args, types.dataType, site),
      fold: {
        name,
        argTypes: args.map((arg) => arg.dataType),
        settings,
        semantics: site.semantics,
        ...types,
      },
    }),
  };
}

interface Windowed extends Documented {
  readonly args: readonly Parameter[];
  /** What the body reads row by row, what it gets as settings, and its result. `frame` is set if it allows no other. */
  bind(
    args: readonly Expression[],
    site: CallSite,
  ): Pick<BoundBody, 'dataType'> & {
    readonly args?: readonly Expression[];
    readonly settings?: readonly Value[];
    readonly nullable?: boolean;
    readonly frame?: Frame;
  };
  prepare(call: BoundBody): WindowBody;
}

const ANY_FRAME: Frame = { unit: 'range', start: -Infinity, end: Infinity };

/** A function that needs an OVER clause, and is no aggregate. */
export function windowFunction({ bind, prepare, ...about }: Windowed): FunctionDeclaration {
  const expand = (written: readonly Expression[], site: CallSite): Expression => {
    const { dataType, args = [], settings = [], nullable = false, frame = ANY_FRAME } = bind(written, site);
    const argTypes = args.map((arg) => arg.dataType);
    const computes = { name: about.name, argTypes, settings, dataType, semantics: site.semantics };
    return { kind: 'WindowCall', computes, args, dataType, nullable, frame, partitionBy: [], order: [] };
  };
  return { ...rewrite({ ...about, expand }), isWindow: true, implementWindow: prepare };
}
