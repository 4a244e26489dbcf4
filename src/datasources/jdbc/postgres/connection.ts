import type Pg from 'pg';
import type { Batch } from '../../../columnar/column.js';
import { messageOf, type SparkError } from '../../../common/errors.js';
import { now } from '../../../types/datetime-text.js';
import { fullZoneId, offsetAt, zoneOf } from '../../../types/time-zone.js';
import type { Database, PostgresServer } from '../database.js';
import type { Connection, ConnectOptions, RemoteColumn, Statement, Targets } from '../dialect.js';
import { failure, missingTable } from '../failure.js';
import type { JdbcOptions } from '../options.js';
import type { Relation } from '../relation.js';
import { clientsFor } from './client.js';
import { insertParameters, insertStatement } from './insert.js';
import { typeOfNative } from './types.js';

type Row = (string | null)[];

const CANCEL_CHECK_MILLISECONDS = 50;
const MAX_TIMEOUT_MILLISECONDS = 2 ** 31 - 1;

/** The spellings that the decoders read, whatever the server, the role or the user's statement has chosen. */
const FORMATS = `SET DateStyle = ISO; SET bytea_output = hex; SET extra_float_digits = 3; SET client_encoding = UTF8`;

const COLUMN_TYPES = `
  SELECT format_type(type, -1), (SELECT attndims FROM pg_attribute WHERE attrelid = origin AND attnum = number)
  FROM unnest($1::oid[], $2::oid[], $3::int[]) WITH ORDINALITY AS c(type, origin, number, place) ORDER BY place`;

/** By SQLSTATE. */
const ADVICE: Readonly<Record<string, string>> = {
  '2BP01': 'To keep the table and replace only its rows, set the option truncate.',
  '28P01': 'Check the options `user` and `password`.',
};

export class PostgresConnection implements Connection {
  private constructor(
    private readonly client: Pg.Client,
    private readonly database: Database<PostgresServer>,
    private readonly options: ConnectOptions,
  ) {}

  static async open(
    this: void,
    database: Database<PostgresServer>,
    options: ConnectOptions,
  ): Promise<Connection> {
    const refusals: unknown[] = [];
    for (const createClient of clientsFor(database)) {
      const connection = new PostgresConnection(createClient(), database, options);
      try {
        const refusal = await connection.waitFor(
          connection.client.connect().then(
            () => undefined,
            (error: Error) => error,
          ),
        );
        if (!refusal) return await connection.configure();
        refusals.push(refusal);
      } catch (error) {
        await connection.close();
        throw error;
      }
      await connection.close();
      // Only a server that turns down this use of SSL is asked again.
      const { code, message } = refusals.at(-1) as Pg.DatabaseError;
      if (code !== '28000' && !/does not support SSL/.test(message)) break;
    }
    throw reported('CONNECTION', database, refusals.at(-1));
  }

  private async configure(): Promise<this> {
    const { timeZone, timeoutSeconds, currentSchema, initStatement } = this.database;
    const set = (name: string, value: string | number) =>
      this.query('SELECT set_config($1, $2, false)', [name, value]);
    // For the user's own SQL. In a name such as GMT+2 the server would reverse the sign, and it may lack a region.
    const setOffset = () => set('TimeZone', offsetAt(zoneOf(timeZone), now()) / 3600);
    const region = fullZoneId(timeZone);
    await (/^[a-z]+(\/|$)/i.test(region) ? set('TimeZone', region).catch(setOffset) : setOffset());
    // The server then stops a statement whose client has gone. Before version 14, and on Windows, it cannot.
    await set('client_connection_check_interval', 200).catch(() => {});
    await set('cursor_tuple_fraction', 1);
    if (timeoutSeconds > 0)
      await set('statement_timeout', Math.min(timeoutSeconds * 1000, MAX_TIMEOUT_MILLISECONDS));
    if (currentSchema) await set('search_path', currentSchema);
    if (initStatement) await this.send({ text: initStatement, rowMode: 'array' });
    await this.send({ text: FORMATS, rowMode: 'array' });
    return this;
  }

  async describe(relation: Relation): Promise<RemoteColumn[]> {
    if (relation.name && !(await this.exists(relation))) {
      throw missingTable(
        this.database,
        relation.label,
        ' A name with capital letters goes in double quotes.',
      );
    }
    const { fields } = await this.query(`SELECT * FROM ${relation.sql} LIMIT 0`);
    const keys = (['dataTypeID', 'tableID', 'columnID'] as const).map((key) =>
      fields.map((field) => field[key]),
    );
    const { rows } = await this.query(COLUMN_TYPES, keys);
    return fields.map(({ name, dataTypeModifier }, at) => {
      const nativeType = rows[at][0]!;
      const dataType = typeOfNative(
        nativeType,
        dataTypeModifier,
        Number(rows[at][1]),
        this.database.preferNtz,
      );
      return { name, nativeType, dataType, defaultType: dataType };
    });
  }

  async estimateRows({ sql }: Relation): Promise<number> {
    const plan = await this.value(`EXPLAIN (FORMAT JSON) SELECT * FROM ${sql}`);
    return (JSON.parse(plan!) as [{ Plan: { 'Plan Rows': number } }])[0].Plan['Plan Rows'];
  }

  async storesUtf8(): Promise<boolean> {
    return (await this.value('SHOW server_encoding')) === 'UTF8';
  }

  async *rows({ text, parameters }: Statement, size: number): AsyncGenerator<Row[]> {
    await this.query('BEGIN');
    await this.query(`DECLARE scan NO SCROLL CURSOR FOR ${text}`, parameters);
    const fetch = () => awaitedLater(this.query(`FETCH ${size} FROM scan`));
    // The server works on the next rows while these are used.
    for (let next: ReturnType<typeof fetch> | undefined = fetch(); next;) {
      const { rows }: { rows: Row[] } = await next;
      next = rows.length === size ? fetch() : undefined;
      yield rows;
    }
    await this.query('COMMIT');
  }

  async exists({ sql }: Relation): Promise<boolean> {
    return (await this.value('SELECT to_regclass($1)', [sql])) !== null;
  }

  /** Tables that inherit from it keep their rows, as in Spark, but partitions are the table's own. */
  async truncation({ sql }: Relation, cascade: boolean): Promise<string[]> {
    const kind = await this.value('SELECT relkind FROM pg_class WHERE oid = to_regclass($1)', [sql]);
    return [`TRUNCATE ${kind === 'p' ? '' : 'ONLY '}${sql}${cascade ? ' CASCADE' : ''}`];
  }

  async begin(isolation: JdbcOptions['isolationLevel'] = 'NONE'): Promise<void> {
    await this.query(isolation === 'NONE' ? 'BEGIN' : `BEGIN ISOLATION LEVEL ${isolation.replace('_', ' ')}`);
  }

  async run(statements: readonly string[]): Promise<void> {
    for (const sql of statements) await this.query(sql);
  }

  async insert(
    table: Relation,
    targets: Targets,
    batches: AsyncIterable<Batch>,
    size: number,
  ): Promise<void> {
    const text = insertStatement(table, targets);
    let sent: Promise<unknown> | undefined;
    // The next rows are spelled while the server stores these.
    for await (const values of insertParameters(targets, batches, size, this.database.timeZone)) {
      await sent;
      sent = awaitedLater(this.query(text, values));
    }
    await sent;
  }

  async commit(statements: readonly string[]): Promise<void> {
    await this.run(statements);
    this.options.throwIfCancelled?.();
    // From here a cancellation would leave the outcome unknown.
    await this.client
      .query('COMMIT')
      .catch((error) => Promise.reject(reported('UNCLASSIFIED', this.database, error)));
  }

  async close(): Promise<void> {
    const ended = this.client.end().catch(() => {});
    // A peer that has stopped answering would never complete a polite end.
    const timer = setTimeout(() => this.client.connection.stream.destroy(), CANCEL_CHECK_MILLISECONDS);
    await ended;
    clearTimeout(timer);
  }

  private async value(sql: string, values?: readonly unknown[]): Promise<string | null> {
    return (await this.query(sql, values)).rows[0][0];
  }

  /** The extended protocol takes one statement only, so no text of the user's can end the transaction. */
  private query(text: string, values: readonly unknown[] = []): Promise<Pg.QueryArrayResult<Row>> {
    return this.send({ text, values: [...values], rowMode: 'array', ...{ queryMode: 'extended' } });
  }

  private send(query: Pg.QueryArrayConfig): Promise<Pg.QueryArrayResult<Row>> {
    return this.waitFor(
      this.client
        .query<Row>(query)
        .catch((error) => Promise.reject(reported('UNCLASSIFIED', this.database, error))),
    );
  }

  private async waitFor<Result>(work: Promise<Result>): Promise<Result> {
    let timer: NodeJS.Timeout | undefined;
    const tick = () =>
      new Promise<void>((resolve) => (timer = setTimeout(resolve, CANCEL_CHECK_MILLISECONDS)));
    const done = awaitedLater(work.then((result) => ({ result })));
    try {
      for (;;) {
        this.options.throwIfCancelled?.();
        const outcome = await Promise.race([done, tick()]);
        if (outcome) return outcome.result;
      }
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Keeps a failure from counting as unhandled until then, or for good if the work is given up. */
function awaitedLater<Result>(work: Promise<Result>): Promise<Result> {
  work.catch(() => {});
  return work;
}

function reported(kind: 'CONNECTION' | 'UNCLASSIFIED', database: Database, error: unknown): SparkError {
  const { code = '', detail, severity } = error as Partial<Pg.DatabaseError>;
  if (/password must be a (non-empty )?string/.test(messageOf(error))) {
    return failure(
      kind,
      database,
      'the server asks for a password',
      'Give the option `password`, or set PGPASSWORD.',
    );
  }
  // A failure to reach each of a host's addresses has only a code.
  const message = `${messageOf(error) || code}${severity ? ` (SQLSTATE ${code})` : ''}${detail ? `. ${detail}` : ''}`;
  return failure(kind, database, message, ADVICE[code]);
}
