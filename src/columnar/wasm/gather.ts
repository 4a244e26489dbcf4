import { advance, kernel, unrolled, type Kernel } from './heap.js';

function gatherer(load: string, store: string, shift: number): Kernel {
  const entry = (index: number): string =>
    `(${load} (i32.add $entries (i32.shl (i32.load offset=${index * 4} $codes) ${shift})))`;
  return kernel({
    params: '$entries $codes $end $to',
    locals: {},
    body: `
      (loop $eight
        ${unrolled(8, (index) => `(${store} offset=${index << shift} $to ${entry(index)})`)}
        ${advance('$codes', 32)}
        ${advance('$to', 8 << shift)}
        (br_if $eight (i32.lt_u $codes $end)))
      0`,
  });
}

/** By the bytes in a value. Each looks up eight codes at a time, so eight zeros must follow the last. */
export const gather: Readonly<Record<number, Kernel>> = {
  1: gatherer('i32.load8_u', 'i32.store8', 0),
  2: gatherer('i32.load16_u', 'i32.store16', 1),
  4: gatherer('i32.load', 'i32.store', 2),
  8: gatherer('i64.load', 'i64.store', 3),
  16: gatherer('v128.load', 'v128.store', 4),
};
