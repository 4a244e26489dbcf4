import { SparkError, unsupported } from '../../common/errors.js';
import { didYouMean } from '../../common/suggest.js';
import * as types from '../../types/data-type.js';
import type { DataType, Field, StructType } from '../../types/data-type.js';
import { intervalType } from '../../types/interval.js';
import { checkedDecimalType } from '../number-text.js';
import { action, position, refuse, reject } from './actions.js';
import { isFieldUnit } from './intervals.js';
import { text } from './literals.js';
import { standaloneName } from './names.js';
import { nestedType } from './recursion.js';
import {
  accept,
  after,
  at,
  choice,
  commaList,
  consume,
  either,
  optional,
  parenthesized,
  peek,
  rule,
} from './steps.js';

const SIMPLE_TYPES = new Map<string, DataType>([
  ['VOID', types.VOID],
  ['BOOLEAN', types.BOOLEAN],
  ['TINYINT', types.TINYINT],
  ['BYTE', types.TINYINT],
  ['SMALLINT', types.SMALLINT],
  ['SHORT', types.SMALLINT],
  ['INT', types.INT],
  ['INTEGER', types.INT],
  ['BIGINT', types.BIGINT],
  ['LONG', types.BIGINT],
  ['FLOAT', types.FLOAT],
  ['REAL', types.FLOAT],
  ['DOUBLE', types.DOUBLE],
  ['STRING', types.STRING],
  ['BINARY', types.BINARY],
  ['DATE', types.DATE],
  ['TIMESTAMP', types.TIMESTAMP],
  ['TIMESTAMP_LTZ', types.TIMESTAMP],
  ['TIMESTAMP_NTZ', types.TIMESTAMP_NTZ],
]);
const DECIMAL_NAMES = ['DECIMAL', 'DEC', 'NUMERIC'];
const CHARACTER_NAMES = ['CHAR', 'CHARACTER', 'VARCHAR'];
const UNSUPPORTED_NAMES = ['TIME', 'VARIANT', 'GEOMETRY', 'GEOGRAPHY'];
const COMPLETE_FORMS = new Map([
  ['ARRAY', 'ARRAY<INT>'],
  ['MAP', 'MAP<STRING, INT>'],
  ['STRUCT', 'STRUCT<a: INT>'],
]);

function size(): number {
  const start = position();
  const { image } = consume('Number');
  return action(start, () => {
    if (/^\d+$/.test(image)) return Number(image);
    throw new SparkError('PARSE_SYNTAX_ERROR', 'The size of a type is a whole number.');
  });
}

function namedType(): DataType {
  const start = position();
  const { image } = consume('Name');
  const sizes = optional(
    () => at('(', 'Number'),
    () => parenthesized(() => commaList(size)),
  );
  refuse({ COLLATE: 'collations' });
  reject(() => /^varying$/i.test(peek().image), 'PARSE_SYNTAX_ERROR', 'Write VARCHAR for this type.');
  return action(start, () => typeNamed(image.toUpperCase(), sizes ?? []));
}

function typeNamed(name: string, sizes: readonly number[]): DataType {
  const simple = SIMPLE_TYPES.get(name);
  if (simple && sizes.length === 0) return simple;
  if (DECIMAL_NAMES.includes(name) && sizes.length <= 2)
    return checkedDecimalType(sizes[0] ?? 10, sizes[1] ?? 0);
  if (CHARACTER_NAMES.includes(name) && sizes.length <= 1) {
    if (sizes.length === 1) return types.STRING;
    throw new SparkError(
      'DATATYPE_MISSING_SIZE',
      `${name} needs a length, as in ${name}(10). STRING needs none.`,
    );
  }
  if (UNSUPPORTED_NAMES.includes(name)) throw unsupported(`the ${name} type`);
  const complete = COMPLETE_FORMS.get(name);
  if (complete) {
    throw new SparkError(
      `INCOMPLETE_TYPE_DEFINITION.${name}`,
      `Say what the ${name} holds, as in ${complete}.`,
    );
  }
  const written = sizes.length === 0 ? name : `${name}(${sizes.join(',')})`;
  const known = [...SIMPLE_TYPES.keys(), ...DECIMAL_NAMES, ...CHARACTER_NAMES];
  throw new SparkError('UNSUPPORTED_DATATYPE', `There is no type ${written}.${didYouMean(name, known)}`);
}

function timestampWithoutZone(): DataType {
  (['TIMESTAMP', 'WITHOUT', 'TIME', 'ZONE'] as const).forEach(consume);
  return types.TIMESTAMP_NTZ;
}

function interval(): DataType {
  const start = position();
  const unit = (): string => consume('Name').image.toLowerCase();
  consume('INTERVAL');
  const first = optional(() => isFieldUnit(peek().image.toLowerCase()), unit);
  const last = optional(
    () => first !== undefined && at('TO'),
    () => {
      consume('TO');
      return unit();
    },
  );
  return action(start, () => {
    if (!first) return types.CALENDAR_INTERVAL;
    const end = last ?? first;
    const type = isFieldUnit(first) && isFieldUnit(end) && last !== first && intervalType(first, end);
    if (type) return type;
    throw new SparkError(
      'PARSE_SYNTAX_ERROR',
      'An interval type is YEAR TO MONTH, or goes from a larger to a smaller of DAY, HOUR, MINUTE and SECOND.',
    );
  });
}

function arrayType(): DataType {
  consume('ARRAY');
  consume('<');
  const element = nestedType();
  consume('>');
  return { kind: 'array', element, containsNull: true };
}

function mapType(): DataType {
  consume('MAP');
  consume('<');
  const key = nestedType();
  consume(',');
  const value = nestedType();
  consume('>');
  return { kind: 'map', key, value, valueContainsNull: true };
}

const field = rule('field', (inStruct: boolean): Field => {
  const name = standaloneName();
  optional(
    () => inStruct && at(':'),
    () => consume(':'),
  );
  const dataType = nestedType();
  const nullable = !accept('NOT', 'NULL');
  after(['COMMENT'], text);
  return { name, dataType, nullable };
});

function atStruct(): boolean {
  return at('STRUCT', '<') || at('STRUCT', '<>');
}

function structType(): StructType {
  consume('STRUCT');
  const fields = either(
    () => at('<>'),
    (): Field[] => {
      consume('<>');
      return [];
    },
    () => {
      consume('<');
      const listed = optional(
        () => !at('>'),
        () => commaList(() => field(true)),
      );
      consume('>');
      return listed ?? [];
    },
  );
  return { kind: 'struct', fields };
}

export const dataType = choice<DataType>('dataType', 'a data type', [
  [() => at('ARRAY', '<'), arrayType],
  [() => at('MAP', '<'), mapType],
  [atStruct, structType],
  [() => at('INTERVAL'), interval],
  [() => at('TIMESTAMP', 'WITHOUT'), timestampWithoutZone],
  namedType,
]);

/** The limit that CHAR(n) or VARCHAR(n) puts on a column of a table. Anywhere else they are just STRING. */
export interface CharacterLimit {
  readonly kind: 'char' | 'varchar';
  readonly length: number;
}

export function declaredType(): { dataType: DataType; limit?: CharacterLimit } {
  const name = peek().image.toUpperCase();
  const length = Number(peek(3).image);
  const type = dataType();
  if (!CHARACTER_NAMES.includes(name)) return { dataType: type };
  return { dataType: type, limit: { kind: name === 'VARCHAR' ? 'varchar' : 'char', length } };
}

export const columnDefinitions = rule('columnDefinitions', () => commaList(() => field(false)));

export const schema = choice<readonly Field[]>('schema', 'a column name', [
  [atStruct, () => structType().fields],
  columnDefinitions,
]);
