import { damaged } from '../../row-groups/damage.js';

/** Thrift's own type numbers, as generated structures expect them. */
const [STOP, BOOL, BYTE, DOUBLE, I16, I32, I64, BINARY, STRUCT, MAP, SET, LIST] = [
  0, 2, 3, 4, 6, 8, 10, 11, 12, 13, 14, 15,
];
/** By the number that the compact protocol writes. A boolean field's value is its type, 1 or 2. */
const TYPES = [STOP, BOOL, BOOL, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, SET, MAP, STRUCT];
const DEEPEST_SKIP = 32;

/** Thrown when the bytes end before the structure does. */
export class CutShort extends Error {
  constructor() {
    super(damaged('its metadata is cut short').message);
  }
}

/**
 * Thrift's compact protocol, for parquetjs-lite's structures to read from. That package's own reader allocates a
 * buffer for each integer and can spin on a damaged list. Integers come as numbers and strings as bytes.
 */
export class CompactReader {
  /** The fields of the outermost structure that it does not know. */
  readonly skippedFields: number[] = [];
  private readonly outerFields: number[] = [];
  private readonly field = { ftype: STOP, fid: 0 };
  private fieldBoolean: boolean | undefined;

  constructor(
    private readonly bytes: Uint8Array,
    public position: number,
    private readonly end: number,
  ) {}

  readStructBegin(): void {
    this.outerFields.push(this.field.fid);
    this.field.fid = 0;
  }

  readStructEnd(): void {
    this.field.fid = this.outerFields.pop()!;
  }

  readFieldBegin(): { readonly ftype: number; readonly fid: number } {
    const { field } = this;
    const header = this.readByte();
    field.ftype = header === 0 ? STOP : typeOf(header);
    if (header !== 0) field.fid = header >> 4 === 0 ? this.readI32() : field.fid + (header >> 4);
    this.fieldBoolean = field.ftype === BOOL ? (header & 15) === 1 : undefined;
    return field;
  }

  readFieldEnd(): void {}

  readListBegin(): { readonly etype: number; readonly size: number } {
    const header = this.readByte();
    const size = header >> 4 === 15 ? this.readSize() : header >> 4;
    return { etype: size === 0 ? STOP : typeOf(header), size };
  }

  readListEnd(): void {}

  readBool(): boolean {
    return this.fieldBoolean ?? this.readByte() === 1;
  }

  readByte(): number {
    if (this.position >= this.end) throw new CutShort();
    return this.bytes[this.position++];
  }

  readI32(): number {
    return this.readI64() | 0;
  }

  readI64(): number {
    const zigzag = this.readVarint();
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  }

  readString(): Uint8Array {
    const length = this.readSize();
    return this.bytes.subarray(this.position, (this.position += length));
  }

  skip(type: number): void {
    if (this.outerFields.length === 1) this.skippedFields.push(this.field.fid);
    this.skipValue(type, 0);
  }

  private skipValue(type: number, depth: number): void {
    if (depth > DEEPEST_SKIP) throw damaged('its metadata is nested too deeply');
    if (type === BOOL) this.readBool();
    else if (type === BYTE) this.readByte();
    else if (type === DOUBLE) this.position += 8;
    else if (type === BINARY) this.readString();
    else if (type === STRUCT) {
      this.readStructBegin();
      while (this.readFieldBegin().ftype !== STOP) this.skipValue(this.field.ftype, depth + 1);
      this.readStructEnd();
    } else if (type === LIST || type === SET) {
      const { etype, size } = this.readListBegin();
      for (let i = 0; i < size; i++) this.skipValue(etype, depth + 1);
    } else if (type === MAP) {
      const size = this.readSize();
      const types = size === 0 ? 0 : this.readByte();
      for (let i = 0; i < size * 2; i++) this.skipValue(typeOf(i % 2 ? types : types >> 4), depth + 1);
    } else this.readVarint();
  }

  /** A count of things that take at least a byte each. */
  private readSize(): number {
    const size = this.readVarint();
    if (size > this.end - this.position) throw new CutShort();
    return size;
  }

  private readVarint(): number {
    let value = 0;
    for (let scale = 1; scale <= 2 ** 63; scale *= 128) {
      const byte = this.readByte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw damaged('a number in its metadata has no end');
  }
}

function typeOf(header: number): number {
  const type = TYPES[header & 15];
  if (!type) throw damaged('its metadata is garbled');
  return type;
}
