import { badArgument, checkFunction, checkText } from '../common/arguments.js';
import { changeClock, hasChanged, placeOfSource } from '../common/changes.js';
import { SparkError } from '../common/errors.js';
import type { Batch } from '../columnar/column.js';
import { batchToRows } from '../columnar/reader.js';
import type { OpenRequest, SaveMode, SaveRequest } from '../datasources/data-source.js';
import type { SourceReader } from '../datasources/registered/interface.js';
import { sourceFailure } from '../datasources/registered/read.js';
import { registeredTable } from '../datasources/registered/table.js';
import { isKnownFormat } from '../datasources/registry.js';
import type { DriverSource } from '../datasources/sources.js';
import { parseSchema } from '../parser/parse.js';
import type { Table } from '../plan/table.js';
import { typeName, type Field } from '../types/data-type.js';
import { asNullable } from '../types/parts.js';
import { converter, type ValueMapping } from '../types/to-js.js';
import type { SessionState } from './session-state.js';
import { StructType } from './types.js';
import { valueMapping } from './values.js';

export interface SourceRequest {
  /** What was passed to `load()` or `save()`, or given as the option `path`. */
  readonly paths: readonly string[];
  /** Their names are in lower case. */
  readonly options: Readonly<Record<string, string>>;
}

export interface SourceWrite extends SourceRequest {
  readonly schema: StructType;
  readonly mode: SaveMode;
  /** Reading them runs the query. */
  readonly rows: AsyncIterable<Record<string, unknown>>;
}

/** A format of your own, for `spark.read.format(name)`, `df.write.format(name)` and `USING name`. */
export interface DataSource<Partition = undefined> {
  readonly name: string;
  /** Runs on the driver when a query is analysed, and again after a write to the source or a REFRESH. */
  open(request: SourceRequest): SourceReader<Partition> | Promise<SourceReader<Partition>>;
  /** Runs on the driver. Keep nothing unless all rows arrive. */
  save?(request: SourceWrite): void | Promise<void>;
}

/** `spark.dataSource` */
export class DataSourceRegistration {
  readonly #session: SessionState;

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  /** Later calls can use the source. It takes the place of one that was registered under that name. */
  register<Partition = undefined>(source: DataSource<Partition>): void {
    const name = checkText('The name of a data source', source?.name);
    checkFunction('The `open` of a data source', source.open);
    if (isKnownFormat(name)) {
      const reason = `\`${name}\` is a built-in data source. Give yours another name.`;
      throw new SparkError('DATA_SOURCE_ALREADY_EXISTS', reason);
    }
    const mapping = ({ semantics }: OpenRequest | SaveRequest): ValueMapping => ({
      ...valueMapping({}, this.#session.config),
      timeZone: semantics.timeZone,
    });
    const adapted: DriverSource = {
      open: (request) => open(source, request, mapping(request)),
      ...(source.save && {
        save: (request) => save(source, request, mapping(request)).catch(failureOf(source)),
      }),
    };
    this.#session.local('A data source of your own').registerSource(name, adapted);
  }
}

function inLowerCase(options: SourceRequest['options']): Record<string, string> {
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [key.toLowerCase(), value]));
}

function failureOf({ name }: DataSource<unknown>): (cause: unknown) => never {
  return (cause) => {
    throw sourceFailure(name, cause);
  };
}

/** A reader may hold the rows that it was opened on, so a write to its source or a REFRESH takes a new one. */
async function open(
  source: DataSource<unknown>,
  request: OpenRequest,
  mapping: ValueMapping,
): Promise<Table> {
  let openedAt = changeClock();
  let latest = await openOnce(source, request, mapping).catch(failureOf(source));
  const again = { ...request, schema: latest.schema };
  const current = async (): Promise<Table> => {
    if (!hasChanged([placeOfSource(source.name)], openedAt)) return latest;
    const now = changeClock();
    const table = await openOnce(source, again, mapping).catch(failureOf(source));
    [latest, openedAt] = [table, now];
    return table;
  };
  return { ...latest, current };
}

async function openOnce(
  source: DataSource<unknown>,
  request: OpenRequest,
  mapping: ValueMapping,
): Promise<Table> {
  const reader = await source.open({ paths: request.paths, options: inLowerCase(request.options) });
  const what = `The reader that the data source \`${source.name}\` opens`;
  if (typeof reader?.schema !== 'string' || typeof reader.read !== 'function')
    throw badArgument(
      'DATA_SOURCE_FAILED',
      what,
      'an object with a `schema` string and a `read` function',
      reader,
    );
  const own = (
    asNullable({ kind: 'struct', fields: parseSchema(reader.schema) }) as { fields: readonly Field[] }
  ).fields;
  const schema =
    request.schema?.map((field) => ownField(field, own, source.name, request.caseSensitive)) ?? own;
  return registeredTable(source.name, reader, schema, mapping);
}

/** A schema that the query gives may pick among the source's columns. */
function ownField(wanted: Field, own: readonly Field[], source: string, caseSensitive: boolean): Field {
  const keyOf = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const found = own.find(({ name }) => keyOf(name) === keyOf(wanted.name));
  if (found && typeName(found.dataType) === typeName(wanted.dataType)) return found;
  const columns = typeName({ kind: 'struct', fields: own });
  const reason = `The data source \`${source}\` has no column \`${wanted.name}\` of type ${typeName(wanted.dataType)}. Its schema is ${columns}.`;
  throw new SparkError('DATA_SOURCE_TABLE_SCHEMA_MISMATCH', reason);
}

async function save(source: DataSource<unknown>, request: SaveRequest, mapping: ValueMapping): Promise<void> {
  const { fields, mode } = request;
  const { path, ...options } = inLowerCase(request.options);
  const toObject = converter({ kind: 'struct', fields }, source.name, mapping);
  const types = fields.map(({ dataType }) => dataType);
  async function* rowsOf(batches: () => AsyncIterable<Batch>): AsyncGenerator<Record<string, unknown>> {
    for await (const batch of batches())
      for (const row of batchToRows(types, batch)) yield toObject(row) as Record<string, unknown>;
  }
  const paths = path === undefined ? [] : [path];
  await source.save!({
    paths,
    options,
    mode,
    schema: new StructType(fields),
    rows: rowsOf(() => request.batches()),
  });
}
