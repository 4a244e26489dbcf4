import { PbfWriter } from 'pbf';
import { lastingFolder } from '../../support/files.js';

const { write } = lastingFolder();
let files = 0;

/** A protobuf message, from values by their fields' numbers. A list repeats its field. */
function message(fields) {
  const writer = new PbfWriter();
  for (const [field, values] of Object.entries(fields)) {
    for (const value of [values ?? []].flat()) {
      if (typeof value === 'number') writer.writeVarintField(Number(field), value);
      else
        writer.writeBytesField(
          Number(field),
          typeof value === 'string' ? Buffer.from(value) : message(value),
        );
    }
  }
  return Buffer.from(writer.finish());
}

export function varint(value) {
  const number = BigInt(value);
  return number < 128n ? [Number(number)] : [Number(number & 127n) | 128, ...varint(number >> 7n)];
}

export const zigzag = (value) => (value < 0 ? ~(BigInt(value) << 1n) : BigInt(value) << 1n);

/** One run of the first encoding, with each integer spelled out. */
export const literals = (...values) => [256 - values.length, ...values.flatMap(varint)];
export const signedLiterals = (...values) => literals(...values.map(zigzag));

export const Kind = {
  INT: 3,
  LONG: 4,
  STRING: 7,
  TIMESTAMP: 9,
  LIST: 10,
  STRUCT: 12,
  UNION: 13,
  DECIMAL: 14,
  DATE: 15,
  CHAR: 17,
  INSTANT: 18,
};

/**
 * An uncompressed file of one stripe, for what Spark does not write. `types` follow the root in depth-first order,
 * each with its message in `type` and the bytes of its `streams` by their kinds. `columns` has the root's children.
 */
export function handMade({ rows, columns, types, zone, footer = {}, rootStreams = {}, postscript = {} }) {
  const all = [
    { type: { 1: Kind.STRUCT, 2: Object.values(columns), 3: Object.keys(columns) }, streams: rootStreams },
    ...types,
  ];
  const streams = all.flatMap(({ streams: own = {} }, id) =>
    Object.entries(own).map(([kind, bytes]) => ({
      bytes,
      entry: { 1: Number(kind), 2: id, 3: bytes.length },
    })),
  );
  const data = Buffer.from(streams.flatMap(({ bytes }) => bytes));
  const encodings = all.map(({ encoding = 0 }) => ({ 1: encoding }));
  const stripeFooter = message({ 1: streams.map(({ entry }) => entry), 2: encodings, 3: zone });
  const stripe = { 1: 3, 3: data.length, 4: stripeFooter.length, 5: rows };
  const fileFooter = message({ 3: stripe, 4: all.map(({ type }) => type), 6: rows, ...footer });
  const tail = message({ 1: fileFooter.length, 8000: 'ORC', ...postscript });
  const parts = [Buffer.from('ORC'), data, stripeFooter, fileFooter, tail, Buffer.of(tail.length)];
  return write(`${files++}.orc`, Buffer.concat(parts));
}

export const oneColumn = (rows, type, streams, more = {}) =>
  handMade({ rows, columns: { a: 1 }, types: [{ type, streams, encoding: more.encoding }], ...more });
