import { nameKey } from '../catalog/names.js';
import type { Attribute } from '../plan/expression.js';

export interface ScopeColumn {
  readonly attribute: Attribute;
  /** The same for as long as the user sees one column, even where the plan gives it a new id, as UNION does. */
  readonly identity: number;
  /** The alias of its table, or the parts of the table's full name. */
  readonly qualifier?: readonly string[];
  /** A key that USING has merged into another: only `table.key` and `table.*` reach it. */
  readonly hidden?: boolean;
  /** Hidden the other way round: its name reaches it, but no star does. */
  readonly isMetadata?: boolean;
}

export interface ScopeLinks {
  /** The scopes whose columns this one may pass on. */
  readonly inputs?: readonly Scope[];
  /** Under a select list, the columns that a sort or filter above it may still use. */
  readonly beneath?: Scope;
  /** Over groups that give nothing more, the columns of their rows: only to explain why they cannot be used. */
  readonly outOfReach?: Scope;
  /** The DataFrame that has these columns. */
  readonly planId?: number;
}

export function scopeColumn(attribute: Attribute, qualifier?: string | readonly string[]): ScopeColumn {
  return {
    attribute,
    identity: attribute.id,
    qualifier: typeof qualifier === 'string' ? [qualifier] : qualifier,
  };
}

/** The columns of a relation under the names by which a query can refer to them. */
export class Scope {
  private byName?: ReadonlyMap<string, readonly ScopeColumn[]>;
  private byIdentity?: ReadonlyMap<number, ScopeColumn>;

  constructor(
    readonly columns: readonly ScopeColumn[],
    readonly links: ScopeLinks = {},
  ) {}

  /** What `*` stands for. */
  get visible(): ScopeColumn[] {
    return this.columns.filter((column) => !column.hidden);
  }

  /** What `qualifier.*` stands for. */
  ofTable(qualifier: readonly string[], caseSensitive: boolean): ScopeColumn[] {
    const own = this.columns.filter(
      (column) => !isHiddenMetadata(column) && isOfTable(column, qualifier, caseSensitive),
    );
    return [...own.filter((column) => column.hidden), ...own.filter((column) => !column.hidden)];
  }

  /** The different columns that a name, with or without its table, can mean. */
  lookUp(parts: readonly string[], caseSensitive: boolean): ScopeColumn[] {
    const name = parts[parts.length - 1];
    const table = parts.slice(0, -1);
    const matches = this.named(name).filter(
      (column) =>
        sameName(column.attribute.name, name, caseSensitive) &&
        (table.length === 0 ? !column.hidden || column.isMetadata : isOfTable(column, table, caseSensitive)),
    );
    const seen = new Set<number>();
    return matches.filter(({ identity }) => !seen.has(identity) && seen.add(identity));
  }

  /** What has become of a column of one of the inputs, if it is still here. */
  follow({ identity }: ScopeColumn): ScopeColumn | undefined {
    this.byIdentity ??= new Map(this.columns.toReversed().map((column) => [column.identity, column]));
    return this.byIdentity.get(identity);
  }

  private named(name: string): readonly ScopeColumn[] {
    return (this.byName ??= indexByName(this.columns)).get(name.toLowerCase()) ?? [];
  }
}

export function isHiddenMetadata({ hidden, isMetadata }: ScopeColumn): boolean {
  return hidden === true && isMetadata === true;
}

export function sameName(a: string | undefined, b: string, caseSensitive: boolean): boolean {
  return a !== undefined && nameKey(a, caseSensitive) === nameKey(b, caseSensitive);
}

/** The catalog and the database may be left out of a table's name. */
function isOfTable(
  { qualifier = [] }: ScopeColumn,
  table: readonly string[],
  caseSensitive: boolean,
): boolean {
  const skipped = qualifier.length - table.length;
  return table.every((part, i) => sameName(qualifier[skipped + i], part, caseSensitive));
}

function indexByName(columns: readonly ScopeColumn[]): Map<string, ScopeColumn[]> {
  const index = new Map<string, ScopeColumn[]>();
  for (const column of columns) {
    const key = column.attribute.name.toLowerCase();
    const namesakes = index.get(key);
    if (namesakes) namesakes.push(column);
    else index.set(key, [column]);
  }
  return index;
}
