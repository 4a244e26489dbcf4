/** The `key=value` folders of partitions, spelled as Hive and Spark spell them. */
import { isUtf8 } from 'node:buffer';

const NULL_VALUE = '__HIVE_DEFAULT_PARTITION__';

/** Leaves no separator in the text, so a value cannot lead out of the table's folder. */
function escaped(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\x00-\x1f"#%'*/:=?[\\\]^{\x7f]/g, (character) => {
    return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  });
}

/** Spark escapes only ASCII. Other tools, such as DuckDB and PyArrow, escape the bytes of UTF-8 too. */
function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Buffer.from(escapes.replaceAll('%', ''), 'hex');
    return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  });
}

/** As in Spark, the empty string is stored as null. */
export function partitionStep(column: string, value: string | null): string {
  return `${escaped(column)}=${value ? escaped(value) : NULL_VALUE}`;
}

/** Undefined for the name of any other folder. */
export function parsePartitionStep(step: string): { column: string; value: string | null } | undefined {
  const [, column, value] = /^([^=]+)=(.+)$/s.exec(step) ?? [];
  if (column === undefined) return undefined;
  return { column: unescaped(column), value: value === NULL_VALUE ? null : unescaped(value) };
}

export function partitionValuesOf(name: string): (string | null)[] {
  return name.split('/').map((step) => parsePartitionStep(step)!.value);
}
