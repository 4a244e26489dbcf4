import {
  codesOf,
  entriesOf,
  isNullAt,
  type BytesColumn,
  type Column,
  type DictionaryColumn,
} from '../../columnar/column.js';
import { EntryMemo } from '../../columnar/entry-memo.js';
import { Interner } from '../../columnar/interner.js';

/** Work is done once for each entry, which pays only while there are fewer than a batch has rows. */
const MAX_ENTRIES = 4096;
/** Each batch that adds an entry holds a copy of the dictionary. */
const MAX_BYTES = 256 * 1024;

/** Codes the batches of one string column, until it turns out to have too many values. */
export class DictionaryCoder {
  private interner: Interner | undefined = new Interner();
  /** The code of each of the input's entries, plus one. */
  private readonly known = new EntryMemo();
  /** Stays the same object while no entry is added, so readers keep what they know of its entries. */
  private dictionary: BytesColumn | undefined;
  private entries = 0;
  private bytes = 0;

  /** Shares no memory with the column. Undefined if that is better left plain. */
  encode(column: Column): DictionaryColumn | undefined {
    const codes = this.interner && this.recode(column);
    if (!codes) this.interner = undefined;
    if (!codes || this.entries === 0) return undefined;
    if (this.dictionary?.length !== this.entries) this.dictionary = this.interner!.snapshot();
    const { length, validity } = column;
    return {
      kind: 'dictionary',
      length,
      validity: validity?.slice() ?? null,
      codes,
      dictionary: this.dictionary,
    };
  }

  private recode(column: Column): Int32Array | undefined {
    const [entries, given] = [entriesOf(column), codesOf(column)];
    const cells = this.known.cellsFor(entries);
    const codes = new Int32Array(column.length);
    for (let row = 0; row < codes.length; row++) {
      if (isNullAt(column, row)) continue;
      const entry = given[row];
      let cell = cells[entry + 1];
      if (cell === 0 && (cell = cells[entry + 1] = this.codeOf(entries, entry) + 1) === 0) return undefined;
      codes[row] = cell - 1;
    }
    return codes;
  }

  /** -1 if there is no room for another entry. */
  private codeOf({ offsets, data }: BytesColumn, entry: number): number {
    const code = this.interner!.intern(data, offsets[entry], offsets[entry + 1]);
    if (code < this.entries) return code;
    this.bytes += offsets[entry + 1] - offsets[entry];
    return ++this.entries > MAX_ENTRIES || this.bytes > MAX_BYTES ? -1 : code;
  }
}
