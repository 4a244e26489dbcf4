/** Tells from the bytes of a value that inference has nothing to learn from it, which is so for almost all. */
import { plainTimestamp } from '../../functions/csv/plain-values.js';
import { inferType, mergeTypes } from '../../functions/json/infer.js';
import type { JsonOptions } from '../../functions/json/options.js';
import { sameType, type DataType } from '../../types/data-type.js';
import { zoneOf } from '../../types/time-zone.js';
import { KeyTable } from './keys.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  DECLINED,
  LETTER_F,
  LETTER_N,
  LETTER_T,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  type Scanner,
} from './scanner.js';

/** So many digits always fit a BIGINT. */
const BIGINT_DIGITS = 18;

/** Steps over the values whose type, merged with this one, gives this one. It declines all others. */
export class TypeCheck {
  private readonly kind: DataType['kind'];
  private readonly element: TypeCheck | undefined;
  private readonly keys: KeyTable<TypeCheck> | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly type: DataType,
    private readonly options: JsonOptions,
  ) {
    const checkOf = (part: DataType): TypeCheck => new TypeCheck(scanner, part, options);
    this.kind = type.kind;
    this.element = type.kind === 'array' ? checkOf(type.element) : undefined;
    this.keys =
      type.kind === 'struct'
        ? new KeyTable(scanner, new Map(type.fields.map(({ name, dataType }) => [name, checkOf(dataType)])))
        : undefined;
  }

  private skip(at: number): number {
    const { scanner, kind } = this;
    if (kind === 'string') return scanner.skipValue(at);
    const first = scanner.data[at];
    if (first === OPEN_OBJECT) return this.readRow(at);
    if (first === OPEN_ARRAY) return this.skipArray(at);
    if (first !== QUOTE && first < COLON) {
      if (kind === 'double') return scanner.skipNumber(at);
      const end = kind === 'bigint' ? scanner.skipInteger(at) : DECLINED;
      if (end !== DECLINED && end - at <= BIGINT_DIGITS) return end;
    }
    return this.skipUnusual(at);
  }

  private skipUnusual(at: number): number {
    const { scanner, kind, type, options } = this;
    const first = scanner.data[at];
    const end = scanner.skipAtom(at);
    if (end === DECLINED || first === LETTER_N) return end;
    if (kind === 'boolean' && (first === LETTER_T || first === LETTER_F)) return end;
    const mayBePlain = kind === 'timestamp' && first === QUOTE && !options.timestampFormat;
    if (mayBePlain && plainTimestamp(scanner.data, at + 1, end - 1, zoneOf('UTC')) !== undefined) return end;
    const merged = mergeTypes(type, inferType(scanner.atomAt(at, end), options));
    return sameType(merged, type) ? end : DECLINED;
  }

  readRow(at: number): number {
    const { scanner, keys } = this;
    const { data } = scanner;
    if (keys === undefined) return DECLINED;
    if (data[(at = scanner.skipBlanks(at + 1))] === CLOSE_OBJECT) return at + 1;
    for (let key = keys.read(at, keys.start); ; key = keys.read(scanner.skipBlanks(at + 1), key)) {
      if (key?.field === undefined || (at = key.field.skip(keys.valueAt)) === DECLINED) return DECLINED;
      if (data[(at = scanner.skipBlanks(at))] !== COMMA) return data[at] === CLOSE_OBJECT ? at + 1 : DECLINED;
    }
  }

  private skipArray(at: number): number {
    const { scanner, element } = this;
    const { data } = scanner;
    if (element === undefined) return DECLINED;
    if (data[(at = scanner.skipBlanks(at + 1))] === CLOSE_ARRAY) return at + 1;
    for (; ; at = scanner.skipBlanks(at + 1)) {
      if ((at = element.skip(at)) === DECLINED) return DECLINED;
      if (data[(at = scanner.skipBlanks(at))] !== COMMA) return data[at] === CLOSE_ARRAY ? at + 1 : DECLINED;
    }
  }
}
