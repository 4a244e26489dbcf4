/** These operations are written out as expressions over their input, once its columns are known. */
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import type { DataType } from '../../types/data-type.js';
import type { Scope, ScopeColumn } from '../scope.js';

/** Reaches the column even if another has its name. */
export function referenceTo(column: ScopeColumn, scope: Scope): UnresolvedExpression {
  return { kind: 'ColumnAt', index: scope.columns.indexOf(column) };
}

export function cast(child: UnresolvedExpression, dataType: DataType, isTry = false): UnresolvedExpression {
  return { kind: 'Cast', child, dataType, isTry };
}
