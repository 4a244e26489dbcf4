import { nullColumn } from '../../../columnar/batch-builder.js';
import { layoutOf, type BytesColumn } from '../../../columnar/column.js';
import type { StructType } from '../../../types/data-type.js';
import { damaged, nullKey } from '../../row-groups/damage.js';
import { StreamKind } from '../metadata/stripe-footer.js';
import { fixedReader } from './fixed.js';
import type { ColumnPlan, FileRules } from './plan.js';
import { allOf, scratch, spread, validityOf, type PresentReader, type Streams } from './streams.js';

/** The reader takes the presence of the column's parent. */
export function columnReader(streams: Streams, plan: ColumnPlan, rules: FileRules): PresentReader {
  const presenceWithin = streams.presence(plan.id);
  const layout = layoutOf(plan.wanted);
  let read: PresentReader;
  if (layout === 'bytes') read = bytesReader(streams, plan.id);
  else if (layout !== 'nested') read = fixedReader(streams, plan, rules);
  else {
    const children = plan.children.map((child) => child && columnReader(streams, child, rules));
    read =
      plan.wanted.kind === 'struct'
        ? structReader(plan.wanted, children)
        : listReader(
            streams,
            plan.id,
            plan.kind === 'map' ? entryReader(children[0]!, children[1]!) : children[0]!,
          );
  }
  return (parent) => read(presenceWithin(parent));
}

function structReader(
  { fields }: StructType,
  children: readonly (PresentReader | undefined)[],
): PresentReader {
  return (presence) => {
    // These come first: they prove the number of rows, for which the absent fields take memory.
    const stored = children.map((read) => read?.(presence));
    return {
      kind: 'struct',
      length: presence.rows,
      validity: validityOf(presence),
      fields: fields.map(({ dataType }, at) => stored[at] ?? nullColumn(dataType, presence.rows)),
    };
  };
}

function entryReader(readKeys: PresentReader, readValues: PresentReader): PresentReader {
  return (presence) => {
    const keys = readKeys(presence);
    if (keys.validity) throw nullKey();
    return { kind: 'struct', length: presence.rows, validity: null, fields: [keys, readValues(presence)] };
  };
}

function listReader(streams: Streams, column: number, readElements: PresentReader): PresentReader {
  const offsetsOf = streams.offsets(column);
  return (presence) => {
    const offsets = offsetsOf(presence);
    const elements = readElements(allOf(offsets[presence.rows]));
    return { kind: 'list', length: presence.rows, validity: validityOf(presence), offsets, elements };
  };
}

/** Each stripe chooses whether to have a dictionary. */
function bytesReader(streams: Streams, column: number): PresentReader {
  const offsetsOf = streams.offsets(column);
  const data = streams.input(column, StreamKind.DATA);
  const entries = streams.input(column, StreamKind.DICTIONARY_DATA);
  const takeCodes = streams.integers(column, StreamKind.DATA, false);
  const [denseRoom, room] = [scratch(), scratch()];
  let size: number | undefined;
  let dictionary: BytesColumn | undefined;
  streams.onStripe((stripe) => {
    size = stripe.encodingOf(column).dictionarySize;
    dictionary = undefined;
  });

  function readDictionary(length: number): BytesColumn {
    // Copies, since those who remember a dictionary count on it never to change.
    const offsets = offsetsOf(allOf(length)).slice();
    return { kind: 'bytes', length, validity: null, offsets, data: entries.take(offsets[length]).slice() };
  }

  return (presence) => {
    const { rows: length, count } = presence;
    if (size === undefined || count === 0) {
      const offsets = offsetsOf(presence);
      return {
        kind: 'bytes',
        length,
        validity: validityOf(presence),
        offsets,
        data: data.take(offsets[length]),
      };
    }
    dictionary ??= readDictionary(size);
    const codes = spread(checkedCodes(takeCodes(count), size, denseRoom(count)), 1, presence, room);
    return { kind: 'dictionary', length, validity: validityOf(presence), codes, dictionary };
  };
}

function checkedCodes(pairs: Int32Array, size: number, codes: Int32Array): Int32Array {
  for (let i = 0; i < codes.length; i++) {
    const code = pairs[2 * i];
    if (code < 0 || code >= size) throw damaged('a column refers to an entry that its dictionary lacks');
    codes[i] = code;
  }
  return codes;
}
