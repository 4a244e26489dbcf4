import { isDatetime } from '../../../types/coercion.js';
import { isNumeric, sameType } from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import { plainText } from '../../../types/text.js';
import { isOrdinaryTime } from '../calendar-range.js';
import type { Comparison, ComparisonPurpose, Dialect, RemoteColumn } from '../dialect.js';
import { quoteName } from '../relation.js';
import { SqliteConnection } from './connection.js';
import { declaredType, hasTextAffinity } from './types.js';
import { cellDecoder } from './values.js';

export const sqlite: Dialect = {
  name: 'SQLite',
  writesBesideReaders: false,
  connect: SqliteConnection.open,
  fold: (identifier) => identifier,
  placeholder: () => '?',
  selection: ({ name }) => quoteName(name),
  decoder: (column, { timeZone }) => cellDecoder(column, timeZone),
  testsNull: () => true,
  comparison,
  partitioning,
  columnType: declaredType,
  creationLock: () => [],
};

const integer: Comparison['operand'] = (value, bind) => bind(BigInt(value as Exact));

/** Dates have many spellings as text, and decimals are rounded as they are read, so neither is compared there. */
function comparison(remote: RemoteColumn, { ordered, utf8 }: ComparisonPurpose): Comparison | undefined {
  if (!sameType(remote.dataType, remote.defaultType)) return undefined;
  const column = quoteName(remote.name);
  switch (remote.dataType.kind) {
    case 'bigint':
      return { column, operand: integer };
    case 'double':
      return { column, operand: (value, bind) => (Number.isNaN(value) ? undefined : bind(value as number)) };
    case 'boolean':
      return { column, operand: (value, bind) => bind(value ? 1n : 0n), orElse: `${column} >= ''` };
    case 'string': {
      if (ordered && !utf8) return undefined;
      // Any collation finds equal text equal. The plus keeps SQLite from reading the operand as a number.
      const mayUseIndex = !ordered && hasTextAffinity(remote.nativeType);
      return {
        column: mayUseIndex ? column : `+${column} COLLATE BINARY`,
        // That character may stand for bytes that are not UTF-8.
        operand: (value, bind) => ((value as string).includes('\uFFFD') ? undefined : bind(value as string)),
        // Numbers sort before all text and blobs after it, and both are read as strings.
        orElse: `${column} < '' OR ${column} >= x''`,
      };
    }
    default:
      return undefined;
  }
}

function partitioning({ name, nativeType, dataType }: RemoteColumn): Comparison | undefined {
  const column = quoteName(name);
  if (isNumeric(dataType)) {
    // As text, 10 would come before 9.
    const isNumber = nativeType !== '' && !hasTextAffinity(nativeType);
    return { column: isNumber ? column : `CAST(${column} AS NUMERIC)`, operand: integer };
  }
  if (!isDatetime(dataType)) return undefined;
  // In UTC, where a later time never has an earlier spelling.
  const spell = plainText(dataType, 'UTC');
  return {
    column,
    operand: (value, bind) => (isOrdinaryTime(value as Exact, dataType) ? bind(spell(value)) : undefined),
  };
}
