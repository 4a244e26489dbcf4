import { warn } from '../../common/warn.js';
import { BIGINT, isNumeric, typeName } from '../../types/data-type.js';
import { toExact, type Exact } from '../../types/exact.js';
import type { Bind, Dialect, RemoteColumn } from './dialect.js';
import { badOptions, type JdbcOptions } from './options.js';
import { columnNamed, type Relation } from './relation.js';
import { textDecoder } from './text-values.js';

/** Writes the condition of one task's rows. Undefined stands for all rows. */
export type Partition = (bind: Bind) => string | undefined;

interface Source {
  readonly dialect: Dialect;
  readonly relation: Relation;
  readonly columns: readonly RemoteColumn[];
  readonly caseSensitive: boolean;
  readonly timeZone: string;
}

const MAX_PARTITIONS = 100_000;

export function partitionsOf(options: JdbcOptions, source: Source): Partition[] {
  const { partitionColumn, lowerBound, upperBound, numPartitions, predicates } = options;
  if ((partitionColumn ?? lowerBound ?? upperBound) === undefined) {
    return predicates?.map((predicate) => () => `(${predicate}\n)`) ?? [() => undefined];
  }
  if (predicates) throw badOptions('Give either `predicates` or `partitionColumn`, and not both.');
  if (
    partitionColumn === undefined ||
    lowerBound === undefined ||
    upperBound === undefined ||
    !numPartitions
  ) {
    throw badOptions(
      'Give all of `partitionColumn`, `lowerBound`, `upperBound` and `numPartitions`, or none.',
    );
  }
  if (numPartitions > MAX_PARTITIONS) throw badOptions(`\`numPartitions\` can be at most ${MAX_PARTITIONS}.`);

  const { dialect, relation, columns, caseSensitive, timeZone } = source;
  const name = partitionColumn.replace(/^(["`])(.+)\1$/s, '$2');
  const column = columnNamed(columns, name, {
    caseSensitive,
    user: '`partitionColumn`',
    owner: relation.label,
  });
  const comparison = dialect.partitioning(column, timeZone);
  if (!comparison) {
    throw badOptions(
      `\`partitionColumn\` must be a number, date or timestamp in the database, and \`${name}\` is ${typeName(column.defaultType)}.`,
    );
  }
  const boundType = isNumeric(column.dataType) ? BIGINT : column.dataType;
  const bound = (option: string, text: string): bigint => {
    const value = textDecoder(boundType, timeZone)!(text) as Exact | undefined;
    if (value !== undefined && comparison.operand(value, () => '?')) return BigInt(value);
    const expected = boundType === BIGINT ? 'a whole number' : `a ${boundType.kind} in the years 2 to 9998`;
    throw badOptions(`'${text}' is no value for \`${option}\` of the column \`${name}\`. Use ${expected}.`);
  };
  const cuts = cutsBetween(bound('lowerBound', lowerBound), bound('upperBound', upperBound), numPartitions);
  if (cuts.length === 0) return [() => undefined];

  // The bounds only place the cuts: the first and last ranges are open, and the first has the nulls.
  const side = (operator: string, cut: Exact, bind: Bind): string =>
    `${comparison.column} ${operator} ${comparison.operand(cut, bind)}`;
  return [
    (bind) => `(${side('<', cuts[0], bind)} OR ${comparison.column} IS NULL)`,
    ...cuts.map((cut, at): Partition => (bind) => {
      const from = side('>=', cut, bind);
      return at + 1 < cuts.length ? `${from} AND ${side('<', cuts[at + 1], bind)}` : from;
    }),
  ];
}

function cutsBetween(lower: bigint, upper: bigint, wanted: number): Exact[] {
  const span = upper - lower;
  if (span < 0) throw badOptions('`lowerBound` is above `upperBound`. Swap them.');
  const count = Math.max(1, Math.min(wanted, Number(span)));
  if (count < wanted)
    warn(`The bounds leave room for only ${count} of the ${wanted} partitions of a jdbc source.`);
  return Array.from({ length: count - 1 }, (_, at) =>
    toExact(lower + (span * BigInt(at + 1)) / BigInt(count)),
  );
}
