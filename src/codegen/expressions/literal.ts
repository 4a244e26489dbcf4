import { encodeUtf8 } from '../../columnar/bytes.js';
import type { Literal } from '../../plan/expression.js';
import { holdsBytes, NEVER, placeholder, type Operand } from '../operand.js';
import type { Writer } from '../writer.js';

export function compileLiteral(writer: Writer, { value, dataType }: Literal): Operand {
  if (value === null) return { dataType, isNull: 'true', value: placeholder(dataType) };
  if (typeof value === 'boolean') return { dataType, isNull: NEVER, value: String(value) };
  if (typeof value === 'number' || typeof value === 'bigint') {
    return { dataType, isNull: NEVER, value: numberSource(value) };
  }
  let text: string | undefined;
  let data: string | undefined;
  let end: string | undefined;
  // Getters, so that only the forms that the code asks for become constants.
  return {
    dataType,
    isNull: NEVER,
    get value() {
      return (text ??= writer.setup('literal', writer.constant(value)));
    },
    get bytes() {
      if (!holdsBytes(dataType)) return undefined;
      const encoded = typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array);
      data ??= writer.setup('literalBytes', writer.constant(encoded));
      end ??= writer.setup('literalEnd', `${data}.length`);
      return { data, start: '0', end };
    },
  };
}

export function numberSource(value: number | bigint): string {
  if (Object.is(value, -0)) return '(-0)';
  const digits = typeof value === 'bigint' ? `${value}n` : String(value);
  return value < 0 ? `(${digits})` : digits;
}
