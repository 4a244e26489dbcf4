import { alwaysFits, mayBecomeNull } from '../types/coercion.js';
import { typeName } from '../types/data-type.js';
import type { Call, Cast, Expression, WindowCall } from './expression.js';
import { isSubquery, operandsOf, rememberedProperty } from './expression-tree.js';
import { identityOf, planKey, valueKey } from './plan-key.js';
import { isFileCall } from './file-columns.js';
import { memoized } from './tree.js';

type Test = (expression: Expression) => boolean;

/** Whether a null can come. The optimizer and generated code go by this. */
export const isNullable: Test = rememberedProperty((expression: Expression) =>
  givesNull(expression, isNullable),
);

/** What a schema reports. It holds wherever `isNullable` does, and also where Spark is more cautious than it need be. */
export const isNullableInSchema: Test = rememberedProperty(
  (expression: Expression): boolean =>
    isNullable(expression) ||
    (expression.nullableInSchema ??
      ((expression.kind === 'Cast' && isDoubtedCast(expression)) ||
        givesNull(expression, isNullableInSchema))),
);

function isDoubtedCast({ child: { dataType: from }, dataType: to, mode }: Cast): boolean {
  return mode === 'try' ? !alwaysFits(from, to) : mayBecomeNull(from, to);
}

function givesNull(expression: Expression, mayBeNull: Test): boolean {
  switch (expression.kind) {
    case 'Literal':
      return expression.value === null;
    case 'Attribute':
    case 'LambdaVariable':
    case 'WindowCall':
      return expression.nullable;
    case 'OuterReference':
      return mayBeNull(expression.attribute);
    case 'Cast':
      return expression.addsNulls || mayBeNull(expression.child);
    case 'IsNull':
    case 'Exists':
    case 'Lambda':
      return false;
    case 'Comparison':
      return expression.operator !== '<=>' && operandsOf(expression).some(mayBeNull);
    case 'Case':
      return expression.results.some(mayBeNull) || mayBeNull(expression.otherwise);
    case 'Coalesce':
      return expression.operands.every(mayBeNull);
    case 'Call':
      return expression.addsNulls || passesNull(expression, mayBeNull);
    case 'AggregateCall':
      return expression.accumulator !== 'count';
    case 'ScalarSubquery':
    case 'InSubquery':
      return true;
    default:
      return operandsOf(expression).some(mayBeNull);
  }
}

function passesNull({ args, strict, nullWith = [] }: Call, mayBeNull: Test): boolean {
  if (strict) return args.some(mayBeNull);
  return nullWith === 'all' ? args.every(mayBeNull) : nullWith.some((at) => mayBeNull(args[at]));
}

export const isDeterministic: (expression: Expression) => boolean = rememberedProperty(
  (expression: Expression): boolean =>
    (expression.kind !== 'Call' || expression.deterministic) && operandsOf(expression).every(isDeterministic),
);

/** The ids of the lambda variables that an expression reads and does not itself declare. */
export const freeVariablesOf: (expression: Expression) => readonly number[] = rememberedProperty(
  (expression: Expression): readonly number[] => {
    if (expression.kind === 'LambdaVariable') return [expression.id];
    const read = [...new Set(operandsOf(expression).flatMap(freeVariablesOf))];
    return expression.kind === 'Lambda'
      ? read.filter((id) => !expression.parameters.some((own) => own.id === id))
      : read;
  },
);

export function isUserCall(expression: Expression): expression is Call {
  return expression.kind === 'Call' && expression.code !== undefined;
}

/** Such an expression runs only in tasks, and what it costs is unknown. */
export const callsUserCode: (expression: Expression) => boolean = rememberedProperty(
  (expression: Expression): boolean => isUserCall(expression) || operandsOf(expression).some(callsUserCode),
);

/** Whether the driver can work out the value, without reading any row. */
export function isConstant(expression: Expression): boolean {
  return expression.kind !== 'Lambda' && readsNoRow(expression) && freeVariablesOf(expression).length === 0;
}

const readsNoRow: (expression: Expression) => boolean = rememberedProperty(
  (expression: Expression): boolean => {
    switch (expression.kind) {
      case 'Attribute':
      case 'OuterReference':
      case 'AggregateCall':
      case 'WindowCall':
      case 'Generator':
        return false;
      default:
        return (
          !isSubquery(expression) &&
          !isUserCall(expression) &&
          !isFileCall(expression) &&
          isDeterministic(expression) &&
          operandsOf(expression).every(readsNoRow)
        );
    }
  },
);

/** The ids of the columns that an expression reads, leaving out what its subqueries' plans read. */
export const referencesOf: (expression: Expression) => ReadonlySet<number> = memoized(
  (expression: Expression): ReadonlySet<number> => {
    const ids = new Set<number>();
    const visit = (part: Expression): void => {
      if (part.kind === 'Attribute') ids.add(part.id);
      else operandsOf(part).forEach(visit);
    };
    visit(expression);
    return ids;
  },
);

/** Text that two expressions share only if they always have the same value. Names and positions play no part. */
export const semanticKey: (expression: Expression) => string = memoized((expression: Expression): string => {
  const operands = operandsOf(expression).map(semanticKey);
  return operands.length === 0 ? ownKey(expression) : `${ownKey(expression)}(${operands.join(',')})`;
});

function ownKey(expression: Expression): string {
  switch (expression.kind) {
    case 'Literal':
      return `${typeName(expression.dataType)}:${valueKey(expression.value)}`;
    case 'Attribute':
      return `#${expression.id}`;
    case 'OuterReference':
      return `outer#${expression.attribute.id}`;
    case 'Cast':
      return `cast:${typeName(expression.dataType)}:${expression.mode}:${expression.timeZone}`;
    case 'Comparison':
      return expression.operator;
    case 'Call': {
      const { name, code, udf, dataType, semantics, deterministic } = expression;
      if (!deterministic) return `${name}@${identityOf(expression)}`;
      const own = code ? `${code.serial}${JSON.stringify(udf ?? '')}` : '';
      return `${name}${own}:${typeName(dataType)}:${semantics.ansi}:${semantics.timeZone}`;
    }
    case 'AggregateCall': {
      const { dataType, distinct, args } = expression;
      return `${computationKey(expression)}:${typeName(dataType)}:${distinct}:${args.length}`;
    }
    case 'WindowCall': {
      const { computes, dataType, frame, args, partitionBy, startValue } = expression;
      const shape = [
        frame.unit,
        frame.start,
        frame.end,
        args.length,
        partitionBy.length,
        Boolean(startValue),
      ];
      return `window:${computationKey(computes)}:${typeName(dataType)}:${shape.join(':')}`;
    }
    case 'Generator':
      return `generator:${expression.spread}:${expression.numbered}:${expression.outer}`;
    case 'Lambda':
      return `lambda:${expression.parameters.map(({ id }) => id).join(':')}`;
    case 'LambdaVariable':
      return `variable#${expression.id}`;
    case 'SortOrder':
      return `order:${expression.ascending}:${expression.nullsFirst}`;
    default:
      return isSubquery(expression) ? `${expression.kind}${planKey(expression.plan)}` : expression.kind;
  }
}

function computationKey(computes: WindowCall['computes']): string {
  if ('name' in computes)
    return `${computes.name}${computes.code?.serial ?? ''}${valueKey(computes.settings)}:${computes.semantics.timeZone}`;
  return `${computes.fold ? computationKey(computes.fold) : computes.accumulator}:${computes.ansi}`;
}
