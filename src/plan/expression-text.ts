/**
 * The SQL text that an expression was parsed from, which is what a Spark Connect server gets. It is kept beside the
 * node, since a changed copy of the node no longer means that text.
 */
import type { UnresolvedExpression } from './unresolved.js';

const texts = new WeakMap<UnresolvedExpression, string>();
const windowFunctionTexts = new WeakMap<UnresolvedExpression, string>();

export function parsedFrom(text: string, expression: UnresolvedExpression): UnresolvedExpression {
  texts.set(expression, text);
  return expression;
}

export function textOf(expression: UnresolvedExpression): string | undefined {
  return texts.get(expression);
}

/** Notes that `windowed` is `call` with a window. */
export function windowedFrom(
  call: UnresolvedExpression,
  windowed: UnresolvedExpression,
): UnresolvedExpression {
  const text = textOf(call);
  if (text !== undefined) windowFunctionTexts.set(windowed, text);
  return windowed;
}

/** The text of a call, without the window that it was given afterwards. */
export function windowFunctionTextOf(windowed: UnresolvedExpression): string | undefined {
  return windowFunctionTexts.get(windowed);
}
