import { internalError } from '../common/errors.js';
import type { DataType } from '../types/data-type.js';
import { grown } from './allocate.js';
import { BytesBuilder, ColumnBuilder, createBuilder } from './builder.js';
import { CodeMerger, MAX_ENTRIES } from './code-merger.js';
import { identityCodes, layoutOf, type Column, type DictionaryColumn } from './column.js';

/** Collects a column that is only ever copied from others. */
export type Gatherer = Pick<ColumnBuilder, 'appendRows' | 'reserveRows' | 'finish'>;

/** Strings that come as codes stay codes while they are few. With `repeats`, short plain columns count as dictionaries too. */
export function createGatherer(type: DataType, repeats = false): Gatherer {
  return layoutOf(type) === 'bytes' ? new StringGatherer(repeats) : createBuilder(type);
}

class CodesBuilder extends ColumnBuilder {
  /** Whether the last rows got their codes. */
  pays = true;
  private readonly merger = new CodeMerger();
  private codes = new Int32Array(0);

  append(): void {
    throw internalError('Codes are only copied from other columns.');
  }

  finish(): DictionaryColumn {
    const { length, codes } = this;
    this.codes = new Int32Array(0);
    return {
      kind: 'dictionary',
      length,
      validity: this.restart(),
      codes,
      dictionary: this.merger.dictionary(),
    };
  }

  protected resize(capacity: number): void {
    this.codes = grown(this.codes, capacity);
  }

  protected copyRows(column: Column, rows: Int32Array): void {
    this.pays = this.merger.translate(column, rows, this.codes, this.length);
  }
}

class StringGatherer implements Gatherer {
  private builder: CodesBuilder | BytesBuilder | undefined;

  constructor(private readonly repeats: boolean) {}

  reserveRows(count: number): void {
    this.builder?.reserveRows(count);
  }

  appendRows(column: Column, rows: Int32Array, padded = false): void {
    if (rows.length === 0) return;
    const isCoded = column.kind === 'dictionary' || (this.repeats && column.length <= MAX_ENTRIES);
    this.builder ??= isCoded ? new CodesBuilder() : new BytesBuilder();
    if (this.builder instanceof CodesBuilder) {
      const { length } = this.builder;
      if (isCoded) this.builder.appendRows(column, rows, padded);
      if (isCoded && this.builder.pays) return;
      this.builder.truncate(length);
      const earlier = this.builder.finish();
      this.builder = new BytesBuilder();
      this.builder.appendRows(earlier, identityCodes(length).subarray(0, length));
    }
    this.builder.appendRows(column, rows, padded);
  }

  finish(): Column {
    return (this.builder ?? new BytesBuilder()).finish();
  }
}
