import { isNullAt, type BytesColumn, type Column } from '../../columnar/column.js';
import { Interner } from '../../columnar/interner.js';

/** Work is done once for each entry, which pays only while there are fewer than a batch has rows. */
const MAX_ENTRIES = 4096;
/** Each batch that adds an entry holds a copy of the dictionary. */
const MAX_BYTES = 256 * 1024;

/** Codes the batches of one string column, until it turns out to have too many values. */
export class DictionaryCoder {
  private interner: Interner | undefined = new Interner();
  /** Stays the same object while no entry is added, so readers keep what they know of its entries. */
  private dictionary: BytesColumn | undefined;
  private entries = 0;
  private bytes = 0;

  encode(column: BytesColumn): Column {
    const codes = this.interner && this.codesOf(column, this.interner);
    if (!codes) this.interner = undefined;
    if (!codes || this.entries === 0) return column;
    if (this.dictionary?.length !== this.entries) this.dictionary = this.interner!.snapshot();
    const { length, validity } = column;
    return { kind: 'dictionary', length, validity, codes, dictionary: this.dictionary };
  }

  private codesOf(column: BytesColumn, interner: Interner): Int32Array | undefined {
    const { length, offsets, data } = column;
    const codes = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      if (isNullAt(column, row)) continue;
      codes[row] = interner.intern(data, offsets[row], offsets[row + 1]);
      if (codes[row] < this.entries) continue;
      this.bytes += offsets[row + 1] - offsets[row];
      if (++this.entries > MAX_ENTRIES || this.bytes > MAX_BYTES) return undefined;
    }
    return codes;
  }
}
