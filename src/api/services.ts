/** What a session does besides running queries and commands: once for this process's engine, once for a server. */
import type { Name } from '../plan/statements.js';
import type { StorageLevel } from '../rdd/api/storage-level.js';
import type { CatalogInfo, ColumnInfo, DatabaseInfo, FunctionInfo, TableInfo } from './catalog-info.js';
import type { Query } from './query.js';

/** @internal */
export interface Services {
  readonly catalog: CatalogService;
  readonly frames: FrameService;
}

/** @internal Each call takes its turn among the session's commands at once, and its failure is tracked as theirs is. */
export interface CatalogService {
  currentCatalog(): Promise<string>;
  listCatalogs(pattern?: string): Promise<CatalogInfo[]>;
  currentDatabase(): Promise<string>;
  listDatabases(pattern?: string): Promise<DatabaseInfo[]>;
  getDatabase(name: Name): Promise<DatabaseInfo>;
  databaseExists(name: Name): Promise<boolean>;
  listTables(database?: Name, pattern?: string): Promise<TableInfo[]>;
  getTable(name: Name): Promise<TableInfo>;
  tableExists(name: Name): Promise<boolean>;
  listColumns(table: Name): Promise<ColumnInfo[]>;
  listFunctions(database?: Name, pattern?: string): Promise<FunctionInfo[]>;
  findFunction(name: string): Promise<FunctionInfo | undefined>;
  isCached(name: Name): Promise<boolean>;
  /** Whether there was such a view. */
  dropTempView(name: Name, global: boolean): Promise<boolean>;
}

/** @internal */
export type Checkpointing =
  { readonly kind: 'reliable' } | { readonly kind: 'local'; readonly level: StorageLevel };

/** @internal */
export interface FrameService {
  /** These three take their turn among the session's commands. */
  persist(query: Query, level: StorageLevel): void;
  unpersist(query: Query): void;
  storageLevel(query: Query): Promise<StorageLevel>;
  /** Computes the rows, and gives a query of them alone. */
  checkpointNow(query: Query, how: Checkpointing, signal?: AbortSignal): Promise<Query>;
  /** The first action on the result computes the rows. */
  checkpointLater(query: Query, how: Checkpointing): Query;
  inputFiles(query: Query, signal?: AbortSignal): Promise<string[]>;
  isLocal(query: Query, signal?: AbortSignal): Promise<boolean>;
  sameSemantics(query: Query, other: Query, signal?: AbortSignal): Promise<boolean>;
  semanticHash(query: Query, signal?: AbortSignal): Promise<number>;
}
