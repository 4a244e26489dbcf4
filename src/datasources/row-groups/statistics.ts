import { decodeUtf8 } from '../../columnar/bytes.js';
import { totalSize, type DataFile } from '../../common/files.js';
import type { ColumnStatistics, TableStatistics } from '../../plan/table.js';
import type { DataType, Field } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { boundComparator, once, sum, valueCount, type Bounds, type GroupFacts } from './facts.js';
import type { GroupedFormat } from './grouped-format.js';

/** Of more files than this, only so many footers are read for estimates. */
const MOST_FOOTERS = 32;
/** For when no footer can be read. */
const USUAL_ROW_BYTES = 32;

interface Described<Facts> {
  readonly rows: readonly number[];
  factsOf(column: number): readonly Facts[];
}

interface Sample<Facts> {
  readonly described: readonly Described<Facts>[];
  /** Whether it has every file. */
  readonly complete: boolean;
  /** How many times larger the table is. */
  readonly scale: number;
}

/** Works out each figure when it is first asked for, since a query touches few of a table's columns. */
export function tableStatistics<Facts extends GroupFacts>(
  format: GroupedFormat<unknown, Facts>,
  schema: readonly Field[],
  files: readonly DataFile[],
  describe: (file: DataFile) => Described<Facts>,
): TableStatistics {
  const sample = once(() => sampleOf(files, describe));
  const rowCount = once(() => {
    const { described, scale } = sample();
    if (described.length === 0) return Math.ceil(totalSize(files) / USUAL_ROW_BYTES);
    return Math.round(sum(described.flatMap(({ rows }) => rows)) * scale);
  });
  const mayBeComplete = files.length <= MOST_FOOTERS;
  return {
    get rowCount() {
      return rowCount();
    },
    columns: schema.map(({ dataType }, column) =>
      columnStatistics(format, dataType, column, sample, mayBeComplete),
    ),
  };
}

function sampleOf<Facts>(
  files: readonly DataFile[],
  describe: (file: DataFile) => Described<Facts>,
): Sample<Facts> {
  const count = Math.min(files.length, MOST_FOOTERS);
  const described: Described<Facts>[] = [];
  let bytes = 0;
  for (let i = 0; i < count; i++) {
    const file = files[Math.round((i * (files.length - 1)) / Math.max(1, count - 1))];
    try {
      described.push(describe(file));
      bytes += file.size;
    } catch {
      // An estimate can do without it, and a scan that needs the file will report the fault.
    }
  }
  return { described, complete: described.length === files.length, scale: bytes && totalSize(files) / bytes };
}

function columnStatistics<Facts extends GroupFacts>(
  format: GroupedFormat<unknown, Facts>,
  dataType: DataType,
  column: number,
  sample: () => Sample<Facts>,
  mayBeComplete: boolean,
): ColumnStatistics {
  const facts = once(() => sample().described.flatMap(({ factsOf }) => factsOf(column)));
  const filled = once(() => facts().filter((group) => valueCount(group) > 0));
  const bounds = once(() => overallBounds(filled(), dataType));
  const isBytes = dataType.kind === 'string' || dataType.kind === 'binary';
  const length = once(() => (isBytes && filled().length > 0 ? format.averageLength(filled()) : undefined));
  const nullCount = once(() =>
    facts().every(({ nulls }) => nulls !== undefined)
      ? Math.round(sum(facts().map(({ nulls }) => nulls!)) * sample().scale)
      : undefined,
  );
  const distinctCount = once(() => {
    if (filled().length === 0) return sample().complete ? 0 : undefined;
    return format.distinctCount?.(filled(), bounds(), dataType, sample().scale);
  });
  const asValue = (bound: Value | undefined): Value | undefined =>
    dataType.kind === 'string' && bound instanceof Uint8Array ? decodeUtf8(bound, 0, bound.length) : bound;
  return {
    get nullCount() {
      return nullCount();
    },
    get neverNull() {
      return mayBeComplete && sample().complete && nullCount() === 0;
    },
    get min() {
      return asValue(bounds()?.min);
    },
    get max() {
      return asValue(bounds()?.max);
    },
    get distinctCount() {
      return distinctCount();
    },
    get averageLength() {
      return length();
    },
  };
}

function overallBounds(groups: readonly GroupFacts[], dataType: DataType): Bounds | undefined {
  if (groups.length === 0 || groups.some(({ bounds }) => !bounds)) return undefined;
  const compare = boundComparator(dataType);
  return groups
    .map(({ bounds }) => bounds!)
    .reduce((a, b) => ({
      min: compare(a.min, b.min) <= 0 ? a.min : b.min,
      max: compare(a.max, b.max) >= 0 ? a.max : b.max,
    }));
}
