import { decodeUtf8, encodeUtf8 } from '../columnar/bytes.js';
import type { Value } from '../types/value.js';
import type { BytesEvaluator, Evaluator, Implementation, InlineForm, SliceEvaluator } from './declaration.js';

type AfterFirst<Args extends Value[]> = Args extends [Value, ...infer Rest] ? Rest : Args;

/**
 * What a function computes. Its meaning is written once, in one of three ways: on values (`apply`), on the
 * bytes of its first argument (`onBytes`), or as the part of those bytes that it keeps (`slice`).
 */
export type Body<Args extends Value[], Result extends Value> = { readonly inline?: InlineForm } & (
  | { readonly apply: (...args: Args) => Result | null }
  | {
      readonly onBytes: (data: Uint8Array, start: number, end: number, ...rest: AfterFirst<Args>) => Result;
      readonly finder?: Implementation['finder'];
    }
  | {
      readonly slice: (
        bounds: Int32Array,
        data: Uint8Array,
        start: number,
        end: number,
        ...rest: AfterFirst<Args>
      ) => void;
    }
);

export function bytesOf(value: string | Uint8Array): Uint8Array {
  return typeof value === 'string' ? encodeUtf8(value) : value;
}

export function implementationOf<Args extends Value[]>(body: Body<Args, Value>): Implementation {
  const { inline } = body;
  if ('apply' in body) return { inline, evaluate: body.apply as unknown as Evaluator };
  if ('onBytes' in body) {
    const onBytes = body.onBytes as unknown as BytesEvaluator;
    return { inline, onBytes, finder: body.finder, evaluate: evaluatorOfBytes(onBytes) };
  }
  const slice = body.slice as unknown as SliceEvaluator;
  return { inline, slice, evaluate: evaluatorOfSlice(slice) };
}

function evaluatorOfBytes(onBytes: BytesEvaluator): Evaluator {
  return (first, ...rest) => {
    const data = bytesOf(first as string | Uint8Array);
    return onBytes(data, 0, data.length, ...rest);
  };
}

function evaluatorOfSlice(slice: SliceEvaluator): Evaluator {
  const bounds = new Int32Array(2);
  return (first, ...rest) => {
    const data = bytesOf(first as string | Uint8Array);
    slice(bounds, data, 0, data.length, ...rest);
    return typeof first === 'string'
      ? decodeUtf8(data, bounds[0], bounds[1])
      : data.slice(bounds[0], bounds[1]);
  };
}
