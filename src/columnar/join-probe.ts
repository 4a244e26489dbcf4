import type { JoinTable } from './join-table.js';

/** One task's use of a join table. Generated code reads the index itself. */
export interface JoinProbe extends JoinTable {
  /** For joins that keep build rows: not 0 for each that has met a match. */
  readonly matched: Uint8Array;
  /** Where the table is only one block of the build side: 1 for each row of the input batch that has met a match. */
  readonly met: Uint8Array | null;
  /** Whether no further block follows, so that a row without a match so far has none. */
  readonly isLast: boolean;
}

/** All probes have one shape, whichever thread made the table, which keeps V8's code for them valid. */
export function probeOf(
  { rows, directKey, lowest, bitCount, bitmap, ranks, heads, next, hasNullKey }: JoinTable,
  matched: Uint8Array = new Uint8Array(0),
  met: Uint8Array | null = null,
  isLast = true,
): JoinProbe {
  return {
    rows,
    directKey,
    lowest,
    bitCount,
    bitmap,
    ranks,
    heads,
    next,
    hasNullKey,
    matched,
    met,
    isLast,
  };
}
