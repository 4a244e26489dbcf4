import { SparkError } from '../../common/errors.js';
import { typeName, type DataType, type Field } from '../../types/data-type.js';
import type { SaveRequest } from '../data-source.js';
import type { Dialect } from './dialect.js';
import { badOptions } from './options.js';
import { columnNamed } from './relation.js';

/** A name and a type: words, with perhaps a size and array brackets. Nothing else gets into the statement. */
const DEFINITION =
  /\s*(`(?:[^`]|``)+`|"[^"]+"|[^\s,`"]+)\s+([a-z](?:[\w <>]|\(\s*\d+\s*(?:,\s*\d+\s*)?\)|\[\])*)\s*(?:,|$)/giy;

/** The database's type for each field of a new table, with those of `createTableColumnTypes` in their places. */
export function columnTypes(request: SaveRequest, dialect: Dialect, chosen = ''): string[] {
  const { fields, caseSensitive } = request;
  const definitions = [...chosen.matchAll(DEFINITION)];
  if (
    definitions
      .map(([text]) => text)
      .join('')
      .trim() !== chosen.trim()
  ) {
    throw badOptions(
      `'${chosen}' is no value for \`createTableColumnTypes\`. Write names and types, as in 'name VARCHAR(64), price DECIMAL(9, 2)'.`,
    );
  }
  const types = new Map<Field, string>();
  for (const [, written, type] of definitions) {
    const name = /^[`"]/.test(written) ? written.slice(1, -1).replaceAll('``', '`') : written;
    const field = columnNamed(fields, name, {
      caseSensitive,
      user: '`createTableColumnTypes`',
      owner: 'the data',
    });
    if (types.has(field)) throw badOptions(`\`createTableColumnTypes\` has \`${name}\` twice. Remove one.`);
    const sparkType = /char/i.test(type) ? undefined : asSparkType(type, request);
    types.set(field, sparkType ? storedType({ ...field, dataType: sparkType }, dialect) : type.trim());
  }
  return fields.map((field) => {
    const usual = storedType(field, dialect);
    return types.get(field) ?? usual;
  });
}

/** Undefined for a type that only the database knows, such as JSONB, or one with a constraint. */
function asSparkType(type: string, { parseSchema }: SaveRequest): DataType | undefined {
  try {
    const [{ dataType, nullable }] = parseSchema(`c ${type}`);
    return nullable ? dataType : undefined;
  } catch {
    return undefined;
  }
}

function storedType({ name, dataType }: Field, dialect: Dialect): string {
  const type = dialect.columnType(dataType);
  if (type) return type;
  throw new SparkError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `${dialect.name} cannot store the column \`${name}\`, which is ${typeName(dataType)}. Convert it with to_json or a cast.`,
  );
}
