/** Calls of functions and operators. */
import { unsupported } from '../../common/errors.js';
import type { UnresolvedExpressionOf } from '../../plan/unresolved.js';
import type { Expression } from '../proto/expressions_pb.js';
import type { Translate } from './context.js';
import { call } from './messages.js';
import { windowed } from './windows.js';

type Call = UnresolvedExpressionOf<'Function'>;

/** The server limits how deeply messages nest, so more terms than this are joined as a balanced tree. */
const MAX_CHAIN = 64;

export function callOf(written: Call, translate: Translate): Expression {
  const { name, args, distinct, over } = written;
  if (written.callee) throw unsupported(`the JavaScript function ${name} through Spark Connect`);
  const operands = args.map(translate);
  if ((name === 'and' || name === 'or') && written.isSyntax) return joined(name, operands);
  return windowed(call(name, operands, distinct), over, translate);
}

function joined(operator: string, terms: Expression[]): Expression {
  if (terms.length <= MAX_CHAIN) return terms.reduce((left, right) => call(operator, [left, right]));
  const middle = terms.length >> 1;
  return call(operator, [joined(operator, terms.slice(0, middle)), joined(operator, terms.slice(middle))]);
}
