import { PbfReader } from 'pbf';
import { damaged } from '../../row-groups/damage.js';

const [VARINT, FIXED64, BYTES] = [0, 1, 2];
/** pbf gives doubles, which from here on may have lost the bit that holds the sign. */
const LARGEST_ZIGZAG = 2 ** 53;

/**
 * A protobuf message, whose fields are asked for by number. One of another wire type than expected counts as absent,
 * and inner messages are parsed only on demand.
 */
export class Message {
  private readonly fields = new Map<number, (number | Uint8Array)[]>();

  constructor(bytes: Uint8Array) {
    parse(bytes, (reader) =>
      reader.readFields((field) => {
        const { type } = reader;
        if (type !== VARINT && type !== FIXED64 && type !== BYTES) return;
        const value =
          type === VARINT ? reader.readVarint() : type === BYTES ? reader.readBytes() : reader.readDouble();
        const key = field * 8 + type;
        if (!this.fields.get(key)?.push(value)) this.fields.set(key, [value]);
      }, undefined),
    );
  }

  unsigned(field: number): number | undefined {
    return this.all<number>(field, VARINT).at(-1);
  }

  /** Undefined also where a number would not be exact. */
  signed(field: number): number | undefined {
    const zigzag = this.unsigned(field);
    if (zigzag === undefined || zigzag >= LARGEST_ZIGZAG) return undefined;
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  }

  /** Whether they are packed or not. */
  unsignedList(field: number): number[] {
    const packed = this.all<Uint8Array>(field, BYTES).flatMap((bytes) => {
      const values: number[] = [];
      parse(bytes, (reader) => {
        while (reader.pos < bytes.length) values.push(reader.readVarint());
      });
      return values;
    });
    return [...this.all<number>(field, VARINT), ...packed];
  }

  double(field: number): number | undefined {
    return this.all<number>(field, FIXED64).at(-1);
  }

  bytesList(field: number): readonly Uint8Array[] {
    return this.all<Uint8Array>(field, BYTES);
  }

  bytes(field: number): Uint8Array | undefined {
    return this.bytesList(field).at(-1);
  }

  texts(field: number): string[] {
    return this.bytesList(field).map((bytes) => Buffer.from(bytes).toString());
  }

  text(field: number): string | undefined {
    return this.texts(field).at(-1);
  }

  messages(field: number): Message[] {
    return this.bytesList(field).map((bytes) => new Message(bytes));
  }

  message(field: number): Message | undefined {
    return this.messages(field).at(-1);
  }

  private all<T extends number | Uint8Array>(field: number, type: number): readonly T[] {
    return (this.fields.get(field * 8 + type) ?? []) as T[];
  }
}

function parse(bytes: Uint8Array, read: (reader: PbfReader) => void): void {
  const reader = new PbfReader(bytes);
  try {
    read(reader);
  } catch {
    reader.pos = -1;
  }
  if (reader.pos !== bytes.length) throw damaged('its metadata is garbled');
}
