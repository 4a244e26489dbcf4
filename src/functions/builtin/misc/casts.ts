import * as types from '../../../types/data-type.js';
import type { DataType } from '../../../types/data-type.js';
import { sqlName } from '../../cast/conversion.js';
import { explicitCast } from '../../cast/resolve.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { rewrite } from '../../define.js';
import { any } from '../../parameters.js';

/** A function that is named after a type and casts to it. Its column is named after the argument. */
function castingTo(type: DataType, example: string, result: string): FunctionDeclaration {
  return rewrite({
    name: type.kind,
    args: [any],
    summary: `The same as a CAST to ${sqlName(type)}.`,
    examples: { [`${type.kind}(${example})`]: result },
    display: (_, [value]) => value,
    expand: ([value], site) => explicitCast(value, type, site, false),
  });
}

export const asBoolean = castingTo(types.BOOLEAN, "'yes'", 'true');
export const asTinyint = castingTo(types.TINYINT, "'12'", '12');
export const asSmallint = castingTo(types.SMALLINT, 'true', '1');
export const asInt = castingTo(types.INT, '2.9', '2');
export const asBigint = castingTo(types.BIGINT, '1e10', '10000000000');
export const asFloat = castingTo(types.FLOAT, '3', '3.0');
export const asDouble = castingTo(types.DOUBLE, "'nan'", 'NaN');
export const asDecimal = castingTo(types.decimalType(10, 0), '2.5', '3');
export const asString = castingTo(types.STRING, 'array(1, 2)', '[1, 2]');
export const asBinary = castingTo(types.BINARY, "'ash'", 'ash');
export const asDate = castingTo(types.DATE, "'2024-2-3'", '2024-02-03');
export const asTimestamp = castingTo(types.TIMESTAMP, "'2024-2-3'", '2024-02-03 00:00:00');
