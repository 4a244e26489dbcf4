import type {
  CatalogInfo,
  ColumnInfo,
  DatabaseInfo,
  FunctionInfo,
  TableInfo,
} from '../../api/catalog-info.js';
import type { CatalogService } from '../../api/services.js';
import type { Name } from '../../plan/statements.js';
import { nameText } from './names.js';
import { askCatalog, type CatalogRequest, type Link } from './requests.js';

type Text = string | null;
type DatabaseRow = [name: string, catalog: string, description: Text, locationUri: string];
type TableRow = [string, Text, string[] | null, Text, TableInfo['tableType'], boolean];
type FunctionRow = [string, Text, string[] | null, Text, className: Text, boolean];
type ColumnRow = [string, Text, string, boolean, boolean, boolean];

/** Answers `spark.catalog` from the server's catalog, with the objects that a local session gives. */
export class ServerCatalog implements CatalogService {
  constructor(private readonly link: Link) {}

  currentCatalog(): Promise<string> {
    return this.value({ case: 'currentCatalog', value: {} });
  }

  async listCatalogs(pattern?: string): Promise<CatalogInfo[]> {
    const rows = await askCatalog<[string, Text]>(this.link, { case: 'listCatalogs', value: { pattern } });
    return rows.map(([name, description]) => ({ name, description }));
  }

  currentDatabase(): Promise<string> {
    return this.value({ case: 'currentDatabase', value: {} });
  }

  listDatabases(pattern?: string): Promise<DatabaseInfo[]> {
    return this.list({ case: 'listDatabases', value: { pattern } }, databaseInfo);
  }

  async getDatabase(name: Name): Promise<DatabaseInfo> {
    return (await this.list({ case: 'getDatabase', value: { dbName: nameText(name) } }, databaseInfo))[0];
  }

  databaseExists(name: Name): Promise<boolean> {
    return this.value({ case: 'databaseExists', value: { dbName: nameText(name) } });
  }

  listTables(database?: Name, pattern?: string): Promise<TableInfo[]> {
    return this.list(
      { case: 'listTables', value: { dbName: database && nameText(database), pattern } },
      tableInfo,
    );
  }

  async getTable(name: Name): Promise<TableInfo> {
    return (await this.list({ case: 'getTable', value: { tableName: nameText(name) } }, tableInfo))[0];
  }

  tableExists(name: Name): Promise<boolean> {
    return this.value({ case: 'tableExists', value: { tableName: nameText(name) } });
  }

  listColumns(table: Name): Promise<ColumnInfo[]> {
    return this.list({ case: 'listColumns', value: { tableName: nameText(table) } }, columnInfo);
  }

  listFunctions(database?: Name, pattern?: string): Promise<FunctionInfo[]> {
    return this.list(
      { case: 'listFunctions', value: { dbName: database && nameText(database), pattern } },
      functionInfo,
    );
  }

  async findFunction(name: string): Promise<FunctionInfo | undefined> {
    // A function on a server may lie in a database, so dots part the name.
    const value = { functionName: nameText(name.split('.')) };
    if (!(await this.value({ case: 'functionExists', value }))) return undefined;
    return (await this.list({ case: 'getFunction', value }, functionInfo))[0];
  }

  isCached(name: Name): Promise<boolean> {
    return this.value({ case: 'isCached', value: { tableName: nameText(name) } });
  }

  async dropTempView(name: Name, global: boolean): Promise<boolean> {
    if (name.length > 1) return false;
    return this.value({ case: global ? 'dropGlobalTempView' : 'dropTempView', value: { viewName: name[0] } });
  }

  private async value<Value>(request: CatalogRequest): Promise<Value> {
    return (await askCatalog<[Value]>(this.link, request))[0][0];
  }

  private async list<Row extends unknown[], Info>(
    request: CatalogRequest,
    infoOf: (row: Row) => Info,
  ): Promise<Info[]> {
    return (await askCatalog<Row>(this.link, request)).map(infoOf);
  }
}

function databaseInfo([name, catalog, description, locationUri]: DatabaseRow): DatabaseInfo {
  return { name, catalog, description: description || null, locationUri };
}

function tableInfo([name, catalog, parts, description, tableType, isTemporary]: TableRow): TableInfo {
  const namespace = parts ?? [];
  const database = namespace.length === 1 ? namespace[0] : null;
  return { name, catalog, namespace, database, description: description || null, tableType, isTemporary };
}

function columnInfo([name, description, dataType, nullable, isPartition, isBucket]: ColumnRow): ColumnInfo {
  return { name, description, dataType, nullable, isPartition, isBucket };
}

function functionInfo([name, catalog, namespace, description, , isTemporary]: FunctionRow): FunctionInfo {
  return { name, catalog, namespace, description: description?.trim() ?? '', isTemporary };
}
