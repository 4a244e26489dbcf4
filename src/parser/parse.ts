import { tokenMatcher } from 'chevrotain';
import { SparkError } from '../common/errors.js';
import type { Statement } from '../plan/statements.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import type { DataType, Field } from '../types/data-type.js';
import { rawSettingCommand } from './grammar/commands/settings.js';
import { namedExpression } from './grammar/expressions.js';
import { statement } from './grammar/statements.js';
import { dataType, schema } from './grammar/types.js';
import { expandIdentifierClauses } from './identifier-clause.js';
import { tokenize } from './lexer.js';
import { bindMarkers } from './markers.js';
import { type Parameters, type Rule, recognize } from './recognizer.js';
import { syntaxError } from './syntax-error.js';
import { TOKEN_TYPES } from './tokens.js';

export type { Parameter, Parameters } from './recognizer.js';
export { splitStatements } from './lexer.js';

/** One statement, with or without semicolons after it. Markers are replaced by their `parameters`. */
export function parseStatement(text: string, parameters: Parameters = {}): Statement {
  return rawSettingCommand(text) ?? parse(statement, text, parameters);
}

/** One item of a select list: it may have an alias, or be a star. */
export function parseExpression(text: string): UnresolvedExpression {
  return parse(namedExpression, text);
}

export function parseDataType(text: string): DataType {
  return parse(dataType, text);
}

/** Either `a INT, b STRING NOT NULL` or `struct<a:int,b:string>`. */
export function parseSchema(ddl: string): Field[] {
  return [...parse(schema, ddl)];
}

/** A list of fields gives a struct. */
export function parseTypeOrSchema(text: string): DataType {
  try {
    return { kind: 'struct', fields: parseSchema(text) };
  } catch (error) {
    // Spark reports what is wrong with the text as a type. Of two names in a row, that is their syntax.
    const [first, second] = tokenize(text);
    const startsField = second !== undefined && tokenMatcher(second, TOKEN_TYPES.Name);
    const isType = !startsField || /^(?:interval|timestamp)$/i.test(first.image);
    if (isType) return parseDataType(text);
    if (!(error instanceof SparkError) || error.errorClass === 'UNSUPPORTED_FEATURE') throw error;
    throw new SparkError('PARSE_SYNTAX_ERROR', error.reason, { origin: error.origin });
  }
}

function parse<Result>(start: Rule<Result>, text: string, parameters: Parameters = {}): Result {
  if (text.trim() === '') throw new SparkError('PARSE_EMPTY_STATEMENT', 'The SQL text is empty.');
  const tokens = tokenize(text);
  const bindings = bindMarkers(tokens, parameters);
  const input = { text, tokens: expandIdentifierClauses({ text, tokens, bindings }), bindings };
  const outcome = recognize(start, input);
  if ('value' in outcome) return outcome.value;
  throw syntaxError(start, input, outcome);
}
