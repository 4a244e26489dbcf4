import type { ScanFilter } from '../../plan/table.js';
import type { Value } from '../../types/value.js';
import type { Bind, Comparison, ComparisonPurpose, Dialect, Parameter, RemoteColumn } from './dialect.js';
import { quoteName } from './relation.js';

/** Well below what either database allows in one statement: SQLite nests expressions 1000 deep. */
const MAX_PARAMETERS = 10_000;
const MAX_OPERANDS = 200;

type Operator = '=' | '<' | '<=' | '>' | '>=';

/**
 * Writes filters as SQL. The engine applies them again, so a condition may keep too many rows but never too few,
 * and what cannot be said safely is left out.
 */
export class FilterWriter {
  readonly parameters: Parameter[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly columns: readonly RemoteColumn[],
    private readonly purpose: Omit<ComparisonPurpose, 'ordered'>,
  ) {}

  conditions(filters: readonly ScanFilter[]): string[] {
    return filters.slice(0, MAX_OPERANDS).flatMap((filter) => this.condition(filter) ?? []);
  }

  private readonly bind: Bind = (parameter) => this.dialect.placeholder(this.parameters.push(parameter));

  /** A filter that is left out takes its parameters with it. */
  private condition(filter: ScanFilter): string | undefined {
    const before = this.parameters.length;
    const sql = this.attempt(filter);
    if (sql !== undefined && this.parameters.length <= MAX_PARAMETERS) return sql;
    this.parameters.length = before;
    return undefined;
  }

  private attempt(filter: ScanFilter): string | undefined {
    if ('filters' in filter) {
      const parts = this.conditions(filter.filters);
      if (filter.kind === 'and') return joined(parts, 'AND');
      return parts.length === filter.filters.length ? joined(parts, 'OR') : undefined;
    }
    const column = this.columns[filter.column];
    if (filter.kind !== 'compare' && filter.kind !== 'in') {
      if (!this.dialect.testsNull(column)) return undefined;
      return `${quoteName(column.name)} IS ${filter.kind === 'isNull' ? '' : 'NOT '}NULL`;
    }
    const ordered = filter.kind === 'compare' && filter.operator !== '=';
    const comparison = this.dialect.comparison(column, { ...this.purpose, ordered });
    if (!comparison) return undefined;
    const sql =
      filter.kind === 'compare'
        ? this.compare(comparison, filter.operator, filter.value)
        : this.among(comparison, filter.values);
    return comparison.orElse ? joined([sql, comparison.orElse], 'OR') : sql;
  }

  private compare(comparison: Comparison, operator: Operator, value: Value): string | undefined {
    const against = (sign: Operator, bound: Value): string | undefined => {
      const operand = comparison.operand(bound, this.bind);
      return operand && `${comparison.column} ${sign} ${operand}`;
    };
    if (!comparison.widen) return against(operator, value);
    const [least, greatest] = comparison.widen(value);
    if (operator === '=') return joined([against('>=', least), against('<=', greatest)], 'AND');
    return against(operator, operator.startsWith('>') ? least : greatest);
  }

  private among(comparison: Comparison, values: readonly Value[]): string | undefined {
    if (comparison.widen) {
      if (values.length > MAX_OPERANDS) return undefined;
      return joined(
        values.map((value) => this.compare(comparison, '=', value)),
        'OR',
      );
    }
    const list = joined(
      values.map((value) => comparison.operand(value, this.bind)),
      ',',
    );
    return list && `${comparison.column} IN ${list}`;
  }
}

/** Undefined if any part is, or if there are none. */
function joined(parts: readonly (string | undefined)[], word: 'AND' | 'OR' | ','): string | undefined {
  if (parts.length === 0 || parts.includes(undefined)) return undefined;
  return `(${parts.join(word === ',' ? ', ' : ` ${word} `)})`;
}
