import type { Parameter } from '../parameters.js';

/** Casts a bare NULL, and refuses the other types that the parameter would cast. */
export function uncoerced<P extends Parameter>(parameter: P): P {
  const convert: Parameter['convert'] = (type, ansi) =>
    type.kind === 'void' ? parameter.convert(type, ansi) : undefined;
  return { ...parameter, convert };
}
