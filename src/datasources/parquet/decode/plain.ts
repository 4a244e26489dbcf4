import { damaged } from '../../row-groups/damage.js';
import type { Span } from './pages.js';

/** Values in the PLAIN encoding: `width` bytes each or, if that is 0, each after its four-byte length. */
export class PlainValues {
  position: number;
  readonly end: number;

  constructor(
    { start, end }: Span,
    readonly width: number,
  ) {
    this.position = start;
    this.end = end;
  }

  /** Fails unless `count` more values can fit, which also bounds what is allocated for them. */
  expect(count: number): void {
    if (count * (this.width || 4) > this.end - this.position) throw endedEarly();
  }

  /** Passes `length` bytes, and gives their address. */
  take(length: number): number {
    const start = this.position;
    if (length > this.end - start) throw endedEarly();
    this.position += length;
    return start;
  }
}

export function endedEarly(): Error {
  return damaged('a page ends before its values do');
}
