import { createBuilder } from '../../columnar/builder.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { describeValue } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { typeName } from '../../types/data-type.js';
import type { ReadContext } from '../data-source.js';
import type { Database } from './database.js';
import type { RemoteColumn, Statement } from './dialect.js';
import { connect, dialectOf } from './dialects.js';

/** What the tasks of a scan have in common. Each has a statement of its own. */
export interface Scan {
  readonly database: Database;
  readonly label: string;
  readonly columns: readonly RemoteColumn[];
  readonly fetchSize: number;
}

export async function* readRows(
  scan: Scan,
  statement: Statement,
  context: ReadContext,
): AsyncGenerator<Batch> {
  const { database, columns, fetchSize } = scan;
  const decoders = columns.map((column) => dialectOf(database).decoder(column, database));
  const builders = columns.map(({ dataType }) => createBuilder(dataType));
  const connection = await connect(database, { throwIfCancelled: () => context.throwIfCancelled() });
  try {
    for await (const rows of connection.rows(statement, fetchSize)) {
      for (let start = 0; start < rows.length; start += BATCH_ROWS) {
        context.throwIfCancelled();
        const end = Math.min(start + BATCH_ROWS, rows.length);
        const built = builders.map((builder, at) => {
          const decode = decoders[at];
          builder.reserveRows(end - start);
          for (let row = start; row < end; row++) {
            const cell = rows[row][at];
            const value = cell === null ? null : decode(cell as never);
            if (value === undefined) throw misfit(scan, columns[at], cell);
            builder.appendNullable(value);
          }
          return builder.finish();
        });
        yield { length: end - start, columns: built };
      }
    }
  } finally {
    await connection.close();
  }
}

function misfit({ database, label }: Scan, { name, dataType }: RemoteColumn, cell: unknown): SparkError {
  const isBytes = cell instanceof Uint8Array;
  const shown = isBytes
    ? `a blob of ${cell.length} bytes`
    : typeof cell === 'bigint'
      ? cell
      : describeValue(cell);
  return new SparkError(
    'CAST_INVALID_INPUT',
    `The column \`${name}\` of ${label} in ${database.label} holds ${shown}, which does not fit ${typeName(dataType).toUpperCase()}. ` +
      `Choose another type with the option customSchema, as in '\`${name}\` ${isBytes ? 'BINARY' : 'STRING'}'.`,
  );
}
