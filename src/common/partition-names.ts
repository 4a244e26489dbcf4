/** The `key=value` folders of partitions, spelled as Hive and Spark spell them. */

const NULL_VALUE = '__HIVE_DEFAULT_PARTITION__';

/** Leaves no separator in the text, so a value cannot lead out of the table's folder. */
function escaped(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\x00-\x1f"#%'*/:=?[\\\]^{\x7f]/g, (character) => {
    return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  });
}

function unescaped(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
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
