/** The schema and the options that the JSON and CSV functions take as constants. */
import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { isConstant } from '../../../plan/expression-properties.js';
import { mapType, STRING, typeName, type DataType } from '../../../types/data-type.js';
import { asNullable } from '../../../types/parts.js';
import type { MapValue, Value } from '../../../types/value.js';
import type { CallSite } from '../../declaration.js';
import { asCall, type Display } from '../../display.js';
import { ddlOfJsonType } from '../../json/schema.js';
import { parseJson } from '../../json/syntax.js';
import { mismatch } from '../../mismatch.js';
import { any, string, type Parameter } from '../../parameters.js';
import { uncoerced } from '../../text/uncoerced.js';

const OPTIONS_TYPE = mapType(STRING, STRING);

/** Nothing else is cast to the text that these functions read. */
export const onlyString = uncoerced(string);

export const optionsArgument: Parameter = {
  ...any,
  expected: 'a map of options',
  fallback: literal({ keys: [], values: [] }, OPTIONS_TYPE),
};

export const withoutSettings: Display = (name, [first]) => asCall(name, [first]);

/** The options as a literal, for the body to read with `optionsIn`. */
export function optionsLiteral(options: Expression, { evaluate, origin }: CallSite): Expression {
  const type = options.dataType;
  if (type.kind !== 'map' || !isConstant(options)) {
    throw new SparkError(
      'INVALID_OPTIONS.NON_MAP_FUNCTION',
      "Give the options as a constant map('name', 'value').",
      { origin },
    );
  }
  if (type.key.kind !== 'string' || type.value.kind !== 'string') {
    throw new SparkError(
      'INVALID_OPTIONS.NON_STRING_TYPE',
      `The options must be strings, but they are a ${typeName(type)}.`,
      { origin },
    );
  }
  return literal(evaluate!(options) ?? { keys: [], values: [] }, OPTIONS_TYPE);
}

export function optionsIn(map: Value | undefined): Record<string, string> {
  const { keys, values } = map as MapValue;
  return Object.fromEntries(keys.map((key, at) => [key, String(values[at])]));
}

/** The type that a constant names, in DDL or in its JSON form. */
export function schemaOf(schema: Expression, { evaluate, session, origin }: CallSite): DataType {
  const text =
    schema.dataType.kind === 'string' && isConstant(schema) ? (evaluate!(schema) as string | null) : null;
  if (text !== null) return asNullable(session!.parseType(ddlOfJsonType(parseJson(text)) ?? text));
  throw new SparkError(
    'INVALID_SCHEMA.NON_STRING_LITERAL',
    "The schema must be a constant string, such as 'a INT, b STRING'.",
    { origin },
  );
}

/** The text from which a schema is to be inferred. */
export function sampleOf(name: string, sample: Expression, site: CallSite): string {
  if (!isConstant(sample))
    throw mismatch('NON_FOLDABLE_INPUT', `The text of \`${name}\` must be a constant.`, site);
  const text = site.evaluate!(sample);
  if (text === null) throw mismatch('UNEXPECTED_NULL', `The text of \`${name}\` cannot be NULL.`, site);
  if (sample.dataType.kind !== 'string')
    throw mismatch('UNEXPECTED_INPUT_TYPE', `The argument of \`${name}\` must be a STRING.`, site);
  return text as string;
}

export function refuseDropping(name: string, mode: string | undefined): void {
  if (mode !== 'DROPMALFORMED') return;
  throw new SparkError(
    'PARSE_MODE_UNSUPPORTED',
    `\`${name}\` cannot drop a row. Set \`mode\` to PERMISSIVE or FAILFAST.`,
  );
}

/** A type as DDL that reads back as the same type. */
export function ddlOf(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${ddlOf(type.element)}>`;
  if (type.kind === 'map') return `MAP<${ddlOf(type.key)}, ${ddlOf(type.value)}>`;
  if (type.kind !== 'struct') return typeName(type).toUpperCase();
  const nameOf = (name: string): string =>
    /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
  return `STRUCT<${type.fields.map(({ name, dataType }) => `${nameOf(name)}: ${ddlOf(dataType)}`).join(', ')}>`;
}
