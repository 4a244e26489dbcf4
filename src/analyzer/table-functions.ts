import { quoted } from '../catalog/names.js';
import { evaluateConstant } from '../codegen/evaluate.js';
import { SparkError } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import { castTo } from '../functions/cast/resolve.js';
import { describeTypes } from '../functions/mismatch.js';
import { attribute } from '../plan/build.js';
import { isConstant } from '../plan/expression-properties.js';
import type { LogicalPlan, Range } from '../plan/logical.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import { castsImplicitly } from '../types/coercion.js';
import { BIGINT, INT, type DataType } from '../types/data-type.js';
import type { Exact } from '../types/exact.js';
import { inOrder } from './call-arguments.js';
import { findCallee } from './callees.js';
import { siteOf, type Context } from './context.js';
import { resolve } from './expressions.js';
import { asGenerator, generate } from './generators.js';
import { placeIn } from './place.js';
import { Scope } from './scope.js';

const RANGE_TYPES = [BIGINT, BIGINT, BIGINT, INT];

type WrittenFunction = UnresolvedPlanOf<'TableFunction'>;

export function translateTableFunction(node: WrittenFunction, context: Context): LogicalPlan {
  const { name, callee, isSyntax, args, origin } = node;
  if (!callee && name.toLowerCase() === 'range') return translateRange(node, context);
  const call = { kind: 'Function', name, callee, isSyntax, args, origin } as const;
  const resolved = findCallee(call, context) && resolve(call, placeIn(new Scope([]), context));
  if (resolved?.expression.kind !== 'Generator') {
    const registered = context.sources.userFunctions(context.environment).names;
    const advice =
      didYouMean(name, ['range', 'explode', ...registered.filter((other) => other !== name.toLowerCase())]) ||
      ' Use `range`, or a generator such as `explode`.';
    const reason = `There is no table function ${quoted(name)}.${advice}`;
    throw new SparkError('UNRESOLVABLE_TABLE_VALUED_FUNCTION', reason, { origin });
  }
  return generate({ kind: 'LocalRelation', rows: [[]], output: [] }, asGenerator(resolved, origin));
}

function translateRange(node: WrittenFunction, context: Context): Range {
  const { origin } = node;
  const args = inOrder(node, undefined);
  if (args.length === 0 || args.length > RANGE_TYPES.length) {
    const reason = `\`range\` takes 1 to 4 arguments, not ${args.length}. Write range(end) or range(start, end[, step[, partitions]]).`;
    throw new SparkError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', reason, { origin });
  }
  const numbers = args.map((arg, i) => rangeArgument(arg, RANGE_TYPES[i], context));
  const [start, end, step = 1, partitions] = numbers.length === 1 ? [0, ...numbers] : numbers;
  if (step === 0 || partitions <= 0) {
    const reason = step === 0 ? 'The step of `range` cannot be 0.' : '`range` needs at least one partition.';
    throw new SparkError('FAILED_FUNCTION_CALL', reason, { origin });
  }
  const output = [attribute('id', BIGINT, false)];
  return { kind: 'Range', start, end, step, partitions: partitions as number | undefined, output };
}

function rangeArgument(written: UnresolvedExpression, type: DataType, context: Context): Exact {
  const { origin } = written;
  const { expression, name } = resolve(written, placeIn(new Scope([]), context));
  if (!isConstant(expression)) {
    throw new SparkError('NON_FOLDABLE_ARGUMENT', `\`range\` takes only constants, and ${name} is not one.`, {
      origin,
    });
  }
  const isNumber = castsImplicitly(expression.dataType, type, context.semantics.ansi);
  const value = isNumber ? evaluateConstant(castTo(expression, type, siteOf(context, written))) : null;
  if (value !== null) return value as Exact;
  const reason = `\`range\` takes whole numbers, but ${name} is ${isNumber ? 'NULL' : describeTypes(expression)}.`;
  throw new SparkError('UNEXPECTED_INPUT_TYPE', reason, { origin });
}
