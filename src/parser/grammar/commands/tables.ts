import { SparkError, unsupported } from '../../../common/errors.js';
import type { Bucketing, ColumnDefinition, Command } from '../../../plan/statements.js';
import { text } from '../literals.js';
import { opensQuery } from '../lookahead.js';
import { dottedName, objectName, standaloneName } from '../names.js';
import { query } from '../queries.js';
import { at, commaList, consume, isAt, parenthesized } from '../steps.js';
import { anyOrder, columnDefinition, partitionSpec, properties, sourceOptions } from './clauses.js';
import { atEnd, atWords, expectWords, hasWords, refuseWords } from './words.js';

function notAllowed(reason: string): SparkError {
  return new SparkError('_LEGACY_ERROR_TEMP_0035', reason);
}

/** A name, or a whole definition as Hive has it. */
function partitionColumn(): string | ColumnDefinition {
  if (isAt(2, '(')) throw unsupported('partitioning by a transform', 'Partition by a column.');
  return isAt(2, ',') || isAt(2, ')') ? standaloneName() : columnDefinition();
}

function sortColumn(): string {
  const name = standaloneName();
  if (hasWords('DESC')) throw notAllowed('Buckets can only be sorted in ascending order. Remove DESC.');
  hasWords('ASC');
  return name;
}

function bucketing(): Bucketing {
  const columns = parenthesized(() => commaList(standaloneName));
  const sortedBy = hasWords('SORTED BY') ? parenthesized(() => commaList(sortColumn)) : [];
  expectWords('INTO');
  const { image } = consume('Number');
  if (!/^\d+$/.test(image))
    throw new SparkError('INVALID_BUCKET_COUNT', `${image} is no whole number of buckets.`);
  expectWords('BUCKETS');
  return { count: Number(image), columns, sortedBy };
}

export function createTable(external: boolean): Command {
  const ifNotExists = hasWords('IF NOT EXISTS');
  const name = objectName();
  const like = hasWords('LIKE') ? objectName() : undefined;
  const listed = !like && at('(') && !opensQuery(1) ? parenthesized(() => commaList(columnDefinition)) : [];
  const clauses = anyOrder({
    USING: dottedName,
    OPTIONS: sourceOptions,
    'PARTITIONED BY': () => parenthesized(() => commaList(partitionColumn)),
    'CLUSTERED BY': bucketing,
    LOCATION: text,
    COMMENT: text,
    TBLPROPERTIES: properties,
  });
  refuseWords('tables with', 'CLUSTER BY', 'SKEWED BY', 'ROW FORMAT', 'STORED', 'DEFAULT COLLATION');
  const hasQuery =
    !like && (hasWords('AS') || at('(') || ['SELECT', 'WITH', 'VALUES'].some((word) => atWords(word)));
  const plan = hasQuery ? query() : undefined;

  const partitions = clauses['PARTITIONED BY'] ?? [];
  const columns = [...listed, ...partitions.filter((column) => typeof column !== 'string')];
  const { path, options = {} } = clauses.OPTIONS ?? {};
  const location = clauses.LOCATION ?? path;
  if (plan && columns.length > 0)
    throw notAllowed('With AS SELECT the query gives the columns. Remove their list.');
  if (external && location === undefined) throw notAllowed('An EXTERNAL table needs a LOCATION.');
  if (like && partitions.length > 0)
    throw notAllowed('LIKE gives the partitioning too. Remove PARTITIONED BY.');
  if (path !== undefined && clauses.LOCATION !== undefined) {
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_0032',
      'LOCATION and the option `path` are one thing. Remove one.',
    );
  }
  return {
    kind: 'CreateTable',
    name,
    ifNotExists,
    columns,
    query: plan,
    like,
    partitionedBy: partitions.map((column) => (typeof column === 'string' ? column : column.name)),
    ...(clauses['CLUSTERED BY'] && { buckets: clauses['CLUSTERED BY'] }),
    format: clauses.USING,
    options,
    location,
    comment: clauses.COMMENT,
    properties: clauses.TBLPROPERTIES ?? {},
  };
}

export function dropTable(): Command {
  const ifExists = hasWords('IF EXISTS');
  const name = objectName();
  // There is no trash for PURGE to pass by.
  hasWords('PURGE');
  return { kind: 'DropTable', name, ifExists };
}

export function truncate(): Command {
  expectWords('TABLE');
  return { kind: 'Truncate', name: objectName(), partition: partitionSpec() };
}

export function repair(): Command {
  const name = objectName();
  const mode = atEnd()
    ? 'ADD PARTITIONS'
    : expectWords('ADD PARTITIONS', 'DROP PARTITIONS', 'SYNC PARTITIONS');
  const change = {
    kind: 'repair',
    adds: mode !== 'DROP PARTITIONS',
    drops: mode !== 'ADD PARTITIONS',
  } as const;
  return { kind: 'AlterPartitions', name, change };
}
