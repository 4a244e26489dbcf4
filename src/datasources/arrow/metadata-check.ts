/** apache-arrow trusts the lengths of the lists in a file's metadata, so a damaged one would exhaust memory. */
import { damaged } from '../row-groups/damage.js';

/** What leads to lists in a FlatBuffers table, by field number: a table, a list of tables, or a list of this many bytes an item. */
type Shape = { [field: number]: Shape | [Shape] | number };

const KEY_VALUES: [Shape] = [{}];
const FIELD: Shape = { 6: KEY_VALUES };
FIELD[5] = [FIELD];
const SCHEMA: Shape = { 1: [FIELD], 2: KEY_VALUES };
const RECORD_BATCH: Shape = { 1: 16, 2: 16, 4: 8 };
const FOOTER: Shape = { 1: SCHEMA, 2: 24, 3: 24, 4: KEY_VALUES };
/** By the kind of a message: schema, dictionary or record batch. */
const HEADERS: Readonly<Record<number, Shape>> = { 1: SCHEMA, 2: { 1: RECORD_BATCH }, 3: RECORD_BATCH };

export function checkMetadata(bytes: Uint8Array, kind: 'message' | 'footer'): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  /** Sound lists share no bytes, so this also ends any that lead in a circle. */
  let unclaimed = bytes.length;
  const follow = (at: number): number => at + view.getInt32(at, true);
  function placeOf(table: number, field: number): number | undefined {
    const index = table - view.getInt32(table, true);
    const offset =
      4 + field * 2 < view.getInt16(index, true) ? view.getInt16(index + 4 + field * 2, true) : 0;
    return offset === 0 ? undefined : table + offset;
  }
  function visit(table: number, shape: Shape): void {
    for (const [field, inner] of Object.entries(shape)) {
      const place = placeOf(table, Number(field));
      if (place === undefined) continue;
      const start = follow(place);
      if (typeof inner !== 'number' && !Array.isArray(inner)) {
        visit(start, inner);
        continue;
      }
      const length = view.getUint32(start, true);
      unclaimed -= length * (typeof inner === 'number' ? inner : 4);
      if (unclaimed < 0) throw new RangeError();
      if (Array.isArray(inner))
        for (let item = 1; item <= length; item++) visit(follow(start + item * 4), inner[0]);
    }
  }
  try {
    const root = follow(0);
    visit(
      root,
      kind === 'footer' ? FOOTER : { 2: HEADERS[view.getUint8(placeOf(root, 1) ?? -1)], 4: KEY_VALUES },
    );
  } catch {
    throw damaged('its metadata makes no sense');
  }
}
