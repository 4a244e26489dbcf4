import { basename, join } from 'node:path';
import { scratchFolder } from '../../support/files.js';

export const ROW = '{"a":1,"b":2}\n';

/** `tree` makes a folder with these files, or with a JSON file of one row in each of these folders. */
export function scratchTrees() {
  const { folder, write, newFolder } = scratchFolder();
  function tree(contents) {
    const root = newFolder();
    const files = Array.isArray(contents)
      ? contents.map((inner) => [join(inner, 'rows.json'), ROW])
      : Object.entries(contents);
    for (const [name, content] of files) write(join(basename(root), name), content);
    return root.replaceAll('\\', '/');
  }
  return { folder, tree, put: (root, name, content = ROW) => write(join(basename(root), name), content) };
}

export async function rowsOf(frame) {
  return (await frame.collectText()).map((cells) => cells.join(' ')).sort();
}

export async function schemaOf(frame) {
  return (await frame.schema()).simpleString().slice('struct<'.length, -1);
}

/** The result of an action, and the warnings that it gave. */
export async function withWarnings(action) {
  const warnings = [];
  const listen = ({ message }) => warnings.push(message);
  process.on('warning', listen);
  try {
    const result = await action();
    await new Promise(setImmediate);
    return { result, warnings };
  } finally {
    process.off('warning', listen);
  }
}

/** The values in the names of folders, the type that Spark gives them together, and how it shows them. */
export const TYPED_VALUES = [
  [['1', '007', '+3'], 'int', ['1', '3', '7']],
  [['1', '3000000000'], 'bigint', ['1', '3000000000']],
  [['1', '12345678901234567890'], 'decimal(20,0)', ['1', '12345678901234567890']],
  [['1e3'], 'decimal(4,0)', ['1000']],
  [['1', '1.5'], 'double', ['1.0', '1.5']],
  [['NaN', '2d'], 'double', ['2.0', 'NaN']],
  [['3000000000', '1.5'], 'string', ['1.5', '3000000000']],
  [['%2D1'], 'string', ['-1']],
  [['2020-01-02'], 'date', ['2020-01-02']],
  [['2020-1-2'], 'string', ['2020-1-2']],
  [['2020-02-30'], 'string', ['2020-02-30']],
  [['2020-01-02 03%3A04%3A05', '2020-01-03'], 'timestamp', ['2020-01-02 03:04:05', '2020-01-03 00:00:00']],
  [['01', '2020-01-01'], 'string', ['01', '2020-01-01']],
  [['true', 'x%2Fy%', 'a=b+c'], 'string', ['a=b+c', 'true', 'x/y%']],
  [['__HIVE_DEFAULT_PARTITION__'], 'void', ['NULL']],
  [['__HIVE_DEFAULT_PARTITION__', '1'], 'int', ['1', 'NULL']],
];
