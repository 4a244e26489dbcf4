/** Unresolved expressions, values and types as the messages of Spark Connect. */
export type { ExpressionContext } from './context.js';
export { expressionOf, sortOrderOf } from './expression.js';
export { literalOf } from './literals.js';
export { attributeName } from './messages.js';
export { dataTypeOf, fieldsOfMessage, typeOfMessage } from './types.js';
