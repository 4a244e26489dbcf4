import { SparkError, type Origin } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { didYouMean } from '../common/suggest.js';
import { Sources } from '../datasources/sources.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { Name } from '../plan/statements.js';
import type { SourceDescription } from '../plan/unresolved.js';
import {
  CATALOG_NAME,
  DEFAULT_DATABASE,
  GLOBAL_DATABASE,
  type Entry,
  type QualifiedName,
} from './entries.js';
import { Metastore, type Moment } from './metastore.js';
import { nameKey, quoted } from './names.js';
import { UserFunctions } from './user-functions.js';

export interface TemporaryView {
  readonly name: string;
  /** Whether it is in the database `global_temp`. */
  readonly global?: boolean;
  /** Analysed when the view was made, so it outlives the views that it reads. */
  readonly plan: LogicalPlan;
  /** If the view is nothing but a read of this, which is then where INSERT puts rows. */
  readonly source?: SourceDescription;
}

interface State {
  readonly views: ReadonlyMap<string, TemporaryView>;
  readonly database: string;
  readonly moment: Moment;
  readonly sources: Sources;
  readonly functions: UserFunctions;
}

/** What names mean at one moment. A change gives a new catalog, so a query keeps the one it was given. */
export class Catalog {
  constructor(
    readonly metastore = new Metastore(settings.warehouse.fallback),
    private readonly state: State = {
      views: new Map(),
      database: DEFAULT_DATABASE,
      moment: metastore.now,
      sources: new Sources(),
      functions: new UserFunctions(),
    },
  ) {}

  get currentDatabase(): string {
    return this.state.database;
  }

  get sources(): Sources {
    return this.state.sources;
  }

  get functions(): UserFunctions {
    return this.state.functions;
  }

  get temporaryViews(): TemporaryView[] {
    return [...this.state.views.values()];
  }

  findView(name: Name, caseSensitive: boolean): TemporaryView | undefined {
    const global = name.length === 2 && nameKey(name[0], caseSensitive) === GLOBAL_DATABASE;
    if (name.length > 1 && !global) return undefined;
    return this.state.views.get(viewKey({ name: name[name.length - 1], global }, caseSensitive));
  }

  /** A table or a permanent view. */
  findEntry(name: Name, caseSensitive: boolean): Entry | undefined {
    return this.metastore.findAsOf(this.state.moment, this.qualify(name, caseSensitive));
  }

  /** Where the metastore has, or would have, what goes by this name. */
  qualify(name: Name, caseSensitive: boolean): QualifiedName {
    const database =
      name.length === 1 ? this.currentDatabase : databaseNamed(name.slice(0, -1), caseSensitive);
    return { database, name: nameKey(name[name.length - 1], caseSensitive) };
  }

  notFound(name: Name, caseSensitive: boolean): SparkError {
    const { database } = this.qualify(name, caseSensitive);
    const stored = this.metastore.read((records) => records.entriesIn(database));
    return tableNotFound(
      name,
      [...this.temporaryViews, ...stored].map((known) => known.name),
    );
  }

  withView(view: TemporaryView, caseSensitive: boolean): Catalog {
    return this.with({ views: new Map(this.state.views).set(viewKey(view, caseSensitive), view) });
  }

  withoutView(view: TemporaryView): Catalog {
    return this.with({ views: new Map([...this.state.views].filter(([, other]) => other !== view)) });
  }

  /** As a permanent view sees it. */
  withoutTemporaries(): Catalog {
    return this.with({ views: new Map(), functions: new UserFunctions() });
  }

  /** With the global temporary views of another session's catalog in place of its own. */
  withGlobalViewsOf(other: Catalog): Catalog {
    const own = [...this.state.views].filter(([, view]) => !view.global);
    return this.with({
      views: new Map([...own, ...[...other.state.views].filter(([, view]) => view.global)]),
    });
  }

  withFunctions(functions: UserFunctions): Catalog {
    return this.with({ functions });
  }

  withSources(sources: Sources): Catalog {
    return this.with({ sources });
  }

  using(database: string): Catalog {
    return this.with({ database });
  }

  get isUpToDate(): boolean {
    return this.state.moment === this.metastore.now;
  }

  /** With the changes that the session has made to the metastore so far. */
  upToDate(): Catalog {
    return this.with({ moment: this.metastore.now });
  }

  private with(change: Partial<State>): Catalog {
    return new Catalog(this.metastore, { ...this.state, ...change });
  }
}

function viewKey({ name, global }: Omit<TemporaryView, 'plan'>, caseSensitive: boolean): string {
  return `${global ? GLOBAL_DATABASE : ''}.${nameKey(name, caseSensitive)}`;
}

export function databaseNamed(name: Name, caseSensitive: boolean): string {
  const parts = name.length > 1 && name[0].toLowerCase() === CATALOG_NAME ? name.slice(1) : name;
  if (parts.length === 1) return nameKey(parts[0], caseSensitive);
  const reason = `${quoted(...name)} is no database: the only catalog is ${CATALOG_NAME}, and databases do not nest.`;
  throw new SparkError('REQUIRES_SINGLE_PART_NAMESPACE', reason);
}

/** The names of databases and tables become those of folders, so they can hold nothing that a path gives meaning to. */
export function isStorable(name: string): boolean {
  return /^\w+$/.test(name);
}

export function checkStorable(name: string): void {
  if (isStorable(name)) return;
  const reason = `${quoted(name)} cannot name a database, table or view. Use only ASCII letters, digits and _.`;
  throw new SparkError('INVALID_SCHEMA_OR_RELATION_NAME', reason);
}

export function tableNotFound(name: Name, known: Iterable<string>, origin?: Origin): SparkError {
  const advice =
    didYouMean(name[name.length - 1], known) ||
    " Create a table or view of that name, or read a file by its path in single quotes: FROM 'data.csv'.";
  const reason = `There is no table or view ${quoted(...name)}.${advice}`;
  return new SparkError('TABLE_OR_VIEW_NOT_FOUND', reason, { origin });
}
