/** How calls of a user's aggregates and table functions are resolved. */
import { compare, literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import type { UserCode } from '../../plan/user-code.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  typeName,
  type DataType,
  type StructType,
} from '../../types/data-type.js';
import { userFold, userResultOfNoRows, userRows } from '../builtin/misc/user-code.js';
import { accumulate } from '../define-aggregates.js';
import { resolveFunction } from '../registry.js';
import { declared, type Declared } from './declared.js';
import { callOfCode, semanticsAt } from './many-rows.js';

export function declareAggregate(code: UserCode, dataType: DataType): Declared {
  const summary = `A JavaScript aggregate that gives ${typeName(dataType).toUpperCase()}.`;
  const declaration = declared(code, summary, (args, site): Expression => {
    const row = resolveFunction('struct', args, { ...site, calledAs: 'struct', argNames: undefined });
    const folded = userFold.over([row], { dataType, stateType: BINARY }, site);
    // An accumulator that has seen no row is null, but this function has a result of its own for that.
    return {
      kind: 'Case',
      conditions: [compare(accumulate('count', [row], BIGINT, site), '>', literal(0, BIGINT))],
      results: [{ ...folded, fold: { ...folded.fold!, code, semantics: semanticsAt(site) } }],
      otherwise: callOfCode({ name: userResultOfNoRows.name, code, dataType, addsNulls: true }, [], site),
      dataType,
    };
  });
  return { ...declaration, isAggregate: true };
}

export function declareTableFunction(code: UserCode, rowType: StructType): Declared {
  const columns = rowType.fields.map(({ name, dataType }) => `${name} ${typeName(dataType).toUpperCase()}`);
  const call = { name: userRows.name, code, dataType: arrayType(rowType, false), addsNulls: false };
  return declared(code, `A JavaScript table function that gives (${columns.join(', ')}).`, (args, site) => ({
    kind: 'Generator',
    array: callOfCode(call, args, site),
    streams: true,
    spread: true,
    numbered: false,
    outer: false,
    dataType: rowType,
  }));
}
