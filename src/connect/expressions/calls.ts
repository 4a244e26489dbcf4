/** Calls of functions and operators. */
import { internalError } from '../../common/errors.js';
import { needsLocalEngine } from '../../common/needs-engine.js';
import { windowFunctionTextOf } from '../../plan/expression-text.js';
import { memoized } from '../../plan/tree.js';
import type { UnresolvedExpressionOf } from '../../plan/unresolved.js';
import { seedOf } from '../../rdd/records/random.js';
import { BIGINT } from '../../types/data-type.js';
import type { Expression } from '../proto/expressions_pb.js';
import type { Translate } from './context.js';
import { call, constant, message, sqlText } from './messages.js';
import { isOrderedPercentile, orderedPercentile } from './percentiles.js';
import { windowed } from './windows.js';

type Call = UnresolvedExpressionOf<'Function'>;

/** The server limits how deeply messages nest, so more terms than this are joined as a balanced tree. */
const MAX_CHAIN = 64;

/** How many arguments each random function takes before its seed. */
const SEED_POSITIONS = new Map(
  Object.entries({ rand: 0, randn: 0, uuid: 0, shuffle: 1, randstr: 1, uniform: 2 }),
);

/** The server analyses a plan anew for each action. Were it to draw the seed, no two would see the same rows. */
const seedFor = memoized((_call: Call) => seedOf(undefined));

export function lacksSeed({ name, args }: Call): boolean {
  return SEED_POSITIONS.get(name) === args.length;
}

export function callOf(written: Call, translate: Translate): Expression {
  const { name, args, distinct, over, isSyntax } = written;
  if (written.callee) throw needsLocalEngine(`The function \`${name}\``);
  const text = windowFunctionTextOf(written);
  if (text !== undefined) return windowed(sqlText(text), over, translate);
  if (isOrderedPercentile(written)) return orderedPercentile(written, translate);
  if (written.filter || written.withinGroup || written.ignoreNulls !== undefined) {
    throw internalError(
      `A clause of \`${name}\` that only SQL has was to be sent to Spark without its text.`,
    );
  }
  const operands = args.map(translate);
  if (isSyntax && (name === 'and' || name === 'or')) return joined(name, operands);
  if (lacksSeed(written)) operands.push(constant(seedFor(written), BIGINT));
  return windowed(
    name.includes('.') ? qualifiedCall(name, operands) : call(name, operands, distinct),
    over,
    translate,
  );
}

/** Only in this message does the server read `database.name` as two parts. */
function qualifiedCall(functionName: string, args: Expression[]): Expression {
  return message({ case: 'callFunction', value: { functionName, arguments: args } });
}

function joined(operator: string, terms: Expression[]): Expression {
  if (terms.length <= MAX_CHAIN) return terms.reduce((left, right) => call(operator, [left, right]));
  const middle = terms.length >> 1;
  return call(operator, [joined(operator, terms.slice(0, middle)), joined(operator, terms.slice(middle))]);
}
