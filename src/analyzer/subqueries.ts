import { SparkError } from '../common/errors.js';
import { castTo } from '../functions/cast/resolve.js';
import type { CallSite } from '../functions/declaration.js';
import { describeTypes, mismatch } from '../functions/mismatch.js';
import type { Expression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import { isOrderable } from '../types/coercion.js';
import { BOOLEAN } from '../types/data-type.js';
import { meetingType } from './column-types.js';
import { siteOf } from './context.js';
import { outerColumnsOf } from './correlation.js';
import { checkCorrelation } from './correlation-checks.js';
import type { Place, Resolved, Resolver } from './place.js';
import { counted, planOf } from './relation.js';
import { castColumns } from './union.js';

type WrittenSubquery = Extract<UnresolvedExpression, { readonly plan: unknown }>;

export function resolveSubquery(written: WrittenSubquery, place: Place, resolve: Resolver): Resolved {
  const { context } = place;
  const plan = planOf(context.translate(written.plan, { ...context, outer: place }));
  checkCorrelation(plan, written.origin);
  const outerNames = outerColumnsOf(plan).map(({ name }) => name);
  const correlation = `(${outerNames.join(', ')})`;
  if (written.kind === 'InSubquery') {
    const values = written.values.map((value) => resolve(value, place));
    const operands = values.map(({ expression }) => expression);
    const fields = values.map(({ name }) => `'${name}', ${name}`);
    const tested = values.length === 1 ? values[0].name : `named_struct(${fields.join(', ')})`;
    return {
      expression: membership(operands, plan, siteOf(context, written)),
      name: `(${tested} IN (listquery${correlation}))`,
    };
  }
  if (written.kind === 'Exists') {
    return { expression: { kind: 'Exists', plan, dataType: BOOLEAN }, name: `exists${correlation}` };
  }
  const output = outputOf(plan);
  if (output.length !== 1) {
    throw new SparkError(
      'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN',
      `A subquery that stands for a value must give one column, but this one gives ${output.length}. Select just one.`,
      { origin: written.origin },
    );
  }
  const { dataType } = output[0];
  return { expression: { kind: 'ScalarSubquery', plan, dataType }, name: `scalarsubquery${correlation}` };
}

function membership(values: readonly Expression[], plan: LogicalPlan, site: CallSite): Expression {
  const output = outputOf(plan);
  if (output.length !== values.length) {
    const reason = `IN tests ${counted(values.length, 'value')}, but its subquery gives ${counted(output.length, 'column')}. Make them as many.`;
    throw mismatch('IN_SUBQUERY_LENGTH_MISMATCH', reason, site);
  }
  const types = values.map((value, i) => {
    const type = meetingType(value.dataType, output[i].dataType, site);
    if (type) return type;
    const reason = `IN cannot compare ${describeTypes(value, output[i])}. CAST the value or the subquery's column \`${output[i].name}\`.`;
    throw mismatch('IN_SUBQUERY_DATA_TYPE_MISMATCH', reason, site);
  });
  const unordered = types.findIndex((type) => !isOrderable(type));
  if (unordered >= 0) {
    const reason = `IN cannot compare values of type ${describeTypes(output[unordered])}. Test something else.`;
    throw mismatch('INVALID_ORDERING_TYPE', reason, site);
  }
  return {
    kind: 'InSubquery',
    values: values.map((value, i) => castTo(value, types[i], site)),
    plan: castColumns(plan, types, site),
    dataType: BOOLEAN,
  };
}
