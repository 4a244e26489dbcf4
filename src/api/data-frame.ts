import { badArgument, checkText } from '../common/arguments.js';
import { staysOnDriver } from '../rdd/closures/travel.js';
import { Column, columnNamed, sqlColumn, toExpressions, type Columns } from './column.js';
import { DatasetMethods } from './frame/dataset.js';
import { joinClauses, type JoinOn, type JoinType } from './joins.js';
import type { Query } from './query.js';
import type { AllChecked, Checked, ColumnsIn, Selected, WithColumn } from './typing/index.js';

/** A query. Transformations give a new one at once and read nothing; actions run it and return promises. */
export class DataFrame<out Row = Record<string, unknown>> extends DatasetMethods<Row> {
  /** A column of this very DataFrame, which tells it from one of the same name on the other side of a join. */
  col(name: string): Column {
    return columnNamed(name, this.query.plan.planId);
  }

  select<const Given extends ColumnsIn<Row>>(
    ...columns: AllChecked<Row, Given>
  ): DataFrame<Selected<Row, Given>> {
    const expressions = toExpressions(columns as Columns);
    return this.derive((child) => ({ kind: 'Project', child, expressions }));
  }

  /** Selects expressions written in SQL, such as `'price * 2 AS double'`. */
  selectExpr(...expressions: (string | readonly string[])[]): DataFrame {
    return this.select(expressions.flat().map(sqlColumn));
  }

  /** Replaces the column of that name, or adds one. */
  withColumn<Name extends string, Given extends Column>(
    name: Name,
    column: Checked<Row, Given>,
  ): DataFrame<WithColumn<Row, Name, Given>>;
  withColumn(name: string, column: Column): DataFrame<unknown> {
    if (!(column instanceof Column))
      throw badArgument('NOT_COLUMN', 'The new column', 'a Column, such as lit(1)', column);
    const names = [checkText('The name of a column', name)];
    return this.derive((child) => ({ kind: 'WithColumns', child, names, expressions: [column.expression] }));
  }

  /** Joining by names gives each of those columns once, at the front. */
  join(other: DataFrame<unknown>, on?: JoinOn, how: JoinType = 'inner'): DataFrame {
    const right = this.inputOf(other);
    return this.derive((left) => ({ kind: 'Join', left, right, ...joinClauses(on, how) }));
  }

  crossJoin(other: DataFrame<unknown>): DataFrame {
    return this.join(other, undefined, 'cross');
  }

  /** Names the DataFrame, so that `col('name.column')` can refer to its columns. */
  as(name: string): DataFrame<Row> {
    return this.derive((child) => ({ kind: 'SubqueryAlias', child, alias: checkText('An alias', name) }));
  }

  alias(name: string): DataFrame<Row> {
    return this.as(name);
  }

  /** As a subquery: the one value of this DataFrame, or null if it has no row. */
  scalar(): Column {
    return new Column({ kind: 'ScalarSubquery', plan: this.query.pinned });
  }

  /** As a subquery: whether this DataFrame has a row. */
  exists(): Column {
    return new Column({ kind: 'Exists', plan: this.query.pinned });
  }

  /** @internal */
  protected override frameOf<Derived>(query: Query): DataFrame<Derived> {
    return new DataFrame(query);
  }
}

staysOnDriver(
  DataFrame,
  'a DataFrame',
  'Tasks cannot run queries. Collect it first and broadcast the result.',
);
