import { SparkError } from '../../../common/errors.js';
import type { Expression, Lambda } from '../../../plan/expression.js';
import { BOOLEAN, type DataType } from '../../../types/data-type.js';
import type { Part } from '../../../types/parts.js';
import type { Value } from '../../../types/value.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { asCall } from '../../display.js';
import { any, type Parameter } from '../../parameters.js';
import { wrongArgument } from './parameters.js';

/** How Spark spells every lambda variable in the name of a column. */
export const VARIABLE = 'namedlambdavariable()';

export function lambdaName(body: string, count: number): string {
  return asCall('lambdafunction', [body, ...new Array<string>(count).fill(VARIABLE)]);
}

/** A body gets a lambda as a JavaScript function. It is typed as a value too, since all arguments must be. */
type Callback<Result> = ((...variables: Value[]) => Result) & NonNullable<Value>;

/** A lambda's type is that of its result. */
export const lambda = { ...any, expected: 'a lambda' } as Parameter<Callback<Value>>;
export const predicate = { ...any, expected: 'a lambda that gives BOOLEAN' } as Parameter<
  Callback<boolean | null>
>;

/** A variable is taken to be nullable whatever the collection's type says, which costs little. */
export function variable(dataType: DataType, nullable = true): Part {
  return { dataType, nullable };
}

/** The lambdas of a function, which follow its other arguments. */
export interface Lambdas {
  /** The parameters before the first lambda. Their arguments are never cast. */
  readonly inputs: readonly Parameter[];
  /** For each lambda that may be given, how many variables Spark shows when it is written as a plain expression. */
  readonly arities: readonly number[];
  /** The variables of the `index`th lambda, which declares `count` of them. */
  variables(inputs: readonly DataType[], index: number, count: number, site: CallSite): readonly Part[];
  /** What the first lambda must give, if that is fixed. */
  readonly result?: DataType;
  /** The names of the lambdas that stand in for those that are left out. */
  readonly fallbackNames?: readonly (string | undefined)[];
}

export function withBody(written: Lambda, body: Expression): Lambda {
  return { ...written, body, dataType: body.dataType };
}

/** A plain expression counts as a lambda that ignores its variables. */
function asLambda(arg: Expression): Lambda {
  return arg.kind === 'Lambda' ? arg : { kind: 'Lambda', parameters: [], body: arg, dataType: arg.dataType };
}

/** Makes a function take lambdas: its coercion and its body see each of them as a Lambda. */
export function higherOrder(lambdas: Lambdas, declaration: FunctionDeclaration): FunctionDeclaration {
  const { inputs, arities, result, fallbackNames = [] } = lambdas;
  const { name } = declaration;
  const inputTypes = (args: readonly (Expression | undefined)[], site: CallSite): DataType[] =>
    args.slice(0, inputs.length).map((arg, at) => {
      if (inputs[at].takes(arg!.dataType)) return arg!.dataType;
      throw wrongArgument(name, at, inputs[at].expected, arg!, site);
    });
  const prepared = (arg: Expression, position: number, site: CallSite): Lambda => {
    const given = asLambda(arg);
    if (!result || position > inputs.length || given.dataType.kind === result.kind) return given;
    if (given.dataType.kind === 'void' && result === BOOLEAN)
      return withBody(given, castTo(given.body, result, site));
    throw wrongArgument(name, position, `a lambda that gives ${result.kind.toUpperCase()}`, given, site);
  };
  return {
    ...declaration,
    bindLambda(position, count, args, site) {
      const { origin } = site;
      if (args.length > inputs.length + arities.length) {
        const reason = `\`${name}\` takes at most ${inputs.length + arities.length} arguments, but the call has ${args.length}.`;
        throw new SparkError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', reason, { origin });
      }
      if (position < inputs.length) {
        const reason = `Argument ${position + 1} of \`${name}\` must be ${inputs[position].expected}, not a lambda.`;
        const errorClass =
          args.length <= inputs.length
            ? 'WRONG_NUM_ARGS.WITHOUT_SUGGESTION'
            : 'INVALID_LAMBDA_FUNCTION_CALL.PARAMETER_DOES_NOT_ACCEPT_LAMBDA_FUNCTION';
        throw new SparkError(errorClass, reason, { origin });
      }
      return lambdas.variables(inputTypes(args, site), position - inputs.length, count, site);
    },
    resolve(args, site) {
      inputTypes(args, site);
      return declaration.resolve(
        args.map((arg, at) => (at < inputs.length ? arg : prepared(arg, at, site))),
        site,
      );
    },
    display(calledAs, args) {
      const shown = arities.map((arity, index) => {
        const given = args.at(inputs.length + index) ?? fallbackNames[index]!;
        return given.startsWith('lambdafunction(') ? given : lambdaName(given, arity);
      });
      return asCall(calledAs.toLowerCase(), [...args.slice(0, inputs.length), ...shown]);
    },
  };
}
