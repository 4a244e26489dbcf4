import type { IToken } from 'chevrotain';
import { type Origin, SparkError } from '../common/errors.js';
import type { Parameter, Parameters } from './recognizer.js';
import { kindOf, nameOf } from './tokens.js';

/** The parameter of each `?` and `:name` that has one, by the offset of the marker. */
export function bindMarkers(tokens: readonly IToken[], parameters: Parameters): Map<number, Parameter> {
  const bindings = new Map<number, Parameter>();
  let positional = 0;
  tokens.forEach((token, index) => {
    const parameter =
      kindOf(token) === '?'
        ? parameters.positional?.[positional++]
        : kindOf(token) === ':' && index + 1 < tokens.length
          ? parameters.named?.get(nameOf(tokens[index + 1]))
          : undefined;
    if (parameter) bindings.set(token.startOffset, parameter);
  });
  return bindings;
}

export function unboundMarker(origin: Origin): SparkError {
  const marker = origin.text.slice(origin.start, origin.end);
  const reason = `The parameter ${marker} has no value. Pass one in the arguments of sql().`;
  return new SparkError('UNBOUND_SQL_PARAMETER', reason, { origin });
}
