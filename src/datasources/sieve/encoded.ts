import type { Column, FixedColumn } from '../../columnar/column.js';

/** Values of a fixed width that a reader has not looked up yet. A null row has the code zero. */
export interface CodedColumn {
  readonly kind: 'coded';
  readonly length: number;
  readonly validity: Uint8Array | null;
  readonly codes: Int32Array;
  /** The same object for as long as its entries are. Integers take at least 32 bits in it. */
  readonly dictionary: FixedColumn;
  /** Looks up these codes, or some of them, into a buffer that the next call overwrites. */
  decode(codes: Int32Array): FixedColumn['values'];
}

export type EncodedColumn = Column | CodedColumn;

export function decoded(column: EncodedColumn): Column {
  if (column.kind !== 'coded') return column;
  const { length, validity, codes } = column;
  return { kind: 'fixed', length, validity, values: column.decode(codes) };
}
