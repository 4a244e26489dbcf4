import { codesOf, entriesOf, type BytesColumn, type Column } from './column.js';
import { EntryMemo } from './entry-memo.js';
import { Interner } from './interner.js';

/** Each batch that travels carries its dictionary, and work is done once for each entry, so it must stay small. */
export const MAX_ENTRIES = 4096;
const MAX_BYTES = 64 * 1024;
/** Clearing the memo of a larger source for each batch would cost more than copying its strings. */
const MAX_SOURCE_ENTRIES = 128 * 1024;
/** Looking an entry up costs about as much as copying this many strings. */
const ROWS_PER_LOOKUP = 4;

/** Gives the strings of many columns codes in one small dictionary, looking at each of their entries once. */
export class CodeMerger {
  private readonly interner = new Interner();
  private readonly memo = new EntryMemo();
  private entries = 0;
  private bytes = 0;
  /** In rows: what keeping codes has saved, less what it has cost. It starts with credit for one full dictionary. */
  private gain = MAX_ENTRIES * ROWS_PER_LOOKUP;
  private snapshot: BytesColumn | undefined;

  /** Writes the codes of `rows` from `target[at]` on. False if codes do not pay, and then it must not be asked again. */
  translate(column: Column, rows: Int32Array, target: Int32Array, at: number): boolean {
    const entries = entriesOf(column);
    if (entries.length > MAX_SOURCE_ENTRIES) return false;
    // All rows are null, and any code will do.
    if (entries.length === 0) return true;
    const cells = this.memo.cellsFor(entries);
    const codes = codesOf(column);
    this.gain += rows.length;
    for (let i = 0; i < rows.length; i++) {
      const entry = codes[rows[i]];
      let known = cells[entry + 1];
      if (known === 0) {
        known = cells[entry + 1] = this.lookUp(entries, entry);
        if (known === 0) return false;
      }
      target[at + i] = known - 1;
    }
    return true;
  }

  /** Stays the same object while no entry is added, so readers keep what they know of its entries. */
  dictionary(): BytesColumn {
    if (this.snapshot?.length !== this.entries) this.snapshot = this.interner.snapshot();
    return this.snapshot;
  }

  /** The entry's code plus one, or 0 to give up. */
  private lookUp({ offsets, data }: BytesColumn, entry: number): number {
    const code = this.interner.intern(data, offsets[entry], offsets[entry + 1]);
    if (code === this.entries) {
      this.entries++;
      this.bytes += offsets[entry + 1] - offsets[entry];
    }
    this.gain -= ROWS_PER_LOOKUP;
    return this.entries > MAX_ENTRIES || this.bytes > MAX_BYTES || this.gain < 0 ? 0 : code + 1;
  }
}
