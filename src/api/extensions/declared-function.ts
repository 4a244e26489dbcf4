/** Functions that stand for an expression of Columns. */
import {
  badArgument,
  checkFunction,
  checkNotAsync,
  checkText,
  describeValue,
} from '../../common/arguments.js';
import { internalError, messageOf, SparkError, unsupported } from '../../common/errors.js';
import type { FunctionDeclaration } from '../../functions/declaration.js';
import { asCall } from '../../functions/display.js';
import { findFileColumn } from '../../plan/file-columns.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { Column } from '../column.js';

/** A function that stands for an expression, and so runs as fast as that expression. */
export interface DeclaredFunction {
  readonly name: string;
  /** What DESCRIBE FUNCTION says of it. */
  readonly summary?: string;
  /** A name for each argument. A last one such as `...values` takes any number. */
  readonly parameters: readonly string[];
  /** Runs when a query is analysed, not for each row. */
  expand(...args: Column[]): Column;
}

/** @internal */
export function declarationOf(declared: DeclaredFunction): FunctionDeclaration {
  const { name, summary = 'A function that this session has declared.' } = declared;
  checkText(`The summary of \`${name}\``, summary);
  const what = `\`expand\` of \`${name}\``;
  checkNotAsync(what, checkFunction(what, declared.expand));
  const parameters = checkParameters(name, declared.parameters);
  const hasRest = parameters.at(-1)?.startsWith('...') ?? false;
  const least = parameters.length - Number(hasRest);
  return {
    name,
    summary,
    aliases: [],
    examples: {},
    isAggregate: false,
    isWindow: false,
    isInternal: false,
    takes: [],
    usages: [parameters.join(', ')],
    namedParameters: hasRest ? undefined : parameters.map((own) => ({ name: own })),
    display: (_, args) => asCall(name, args),
    resolve() {
      throw internalError(`\`${name}\` was not expanded.`);
    },
    expandWritten(args) {
      if (hasRest ? args.length >= least : args.length === least) return expansionOf(declared, args);
      const reason = `\`${name}\` is given ${args.length} of the arguments in ${asCall(name, parameters)}.`;
      throw new SparkError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', reason);
    },
  };
}

function checkParameters(name: string, given: unknown): string[] {
  const isName = (own: unknown, at: number, all: unknown[]): boolean =>
    typeof own === 'string' &&
    all.indexOf(own) === at &&
    (at === all.length - 1 ? /^(\.\.\.)?\w+$/ : /^\w+$/).test(own);
  if (Array.isArray(given) && given.every(isName)) return [...(given as string[])];
  const expected = "an array of different names, such as ['x', 'y'] or ['...values']";
  throw badArgument('INVALID_PARAMETER_VALUE', `\`parameters\` of \`${name}\``, expected, given);
}

function expansionOf(
  declared: DeclaredFunction,
  args: readonly UnresolvedExpression[],
): UnresolvedExpression {
  const { name } = declared;
  let expansion: UnresolvedExpression;
  try {
    const given: unknown = declared.expand(...args.map((arg) => new Column(arg)));
    if (!(given instanceof Column))
      throw new TypeError(`it gave ${describeValue(given)} instead of a Column.`);
    expansion = given.expression;
  } catch (cause) {
    throw new SparkError('FAILED_FUNCTION_CALL', `\`${name}\` could not be expanded: ${messageOf(cause)}`, {
      cause,
    });
  }
  if (!needsSources(expansion, new Set(args))) return expansion;
  throw unsupported(
    `a subquery or a file function in the expansion of \`${name}\``,
    'Pass it as an argument.',
  );
}

/** A query's sources are opened before any function is expanded. */
function needsSources(part: object, args: ReadonlySet<object>): boolean {
  const written = part as UnresolvedExpression;
  if (args.has(part) || written.kind === 'Literal') return false;
  if ('plan' in part || (written.kind === 'Function' && findFileColumn(written.name))) return true;
  return Object.values(part).some(
    (field) => typeof field === 'object' && field && needsSources(field as object, args),
  );
}
