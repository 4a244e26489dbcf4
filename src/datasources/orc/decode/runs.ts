import { grown } from '../../../columnar/allocate.js';
import { LONGEST_RUN, type Input } from './input.js';

/** Decodes the run at the input's position into `to`, from `at` on, and gives the place after it. */
export type RunDecoder<Values> = (input: Input, to: Values, at: number) => number;

/** No run gives more: 130 bytes of eight flags, or 512 integers of two words. */
const MOST_ELEMENTS = 1040;

/** Hands out any number of the elements of a stream of runs, which are decoded whole. */
export class Runs<Values extends Uint8Array | Int32Array> {
  private taken = 0;
  private filled = 0;

  constructor(
    private readonly input: Input,
    private values: Values,
    private decodeRun: RunDecoder<Values>,
  ) {}

  /** For when the input has been opened again. */
  restart(decodeRun: RunDecoder<Values> = this.decodeRun): void {
    this.decodeRun = decodeRun;
    this.taken = this.filled = 0;
  }

  /** The caller may change them, and the next call does. */
  take(count: number): Values {
    const { input } = this;
    this.values.copyWithin(0, this.taken, this.filled);
    this.filled -= this.taken;
    while (this.filled < count) {
      if (this.filled + MOST_ELEMENTS > this.values.length)
        this.values = grown(this.values, 2 * (this.filled + MOST_ELEMENTS));
      input.want(LONGEST_RUN);
      this.filled = this.decodeRun(input, this.values, this.filled);
      input.check();
    }
    this.taken = count;
    return this.values.subarray(0, count) as Values;
  }
}

export const SHORTEST_REPEAT = 3;

export const decodeByteRun: RunDecoder<Uint8Array> = (input, to, at) => {
  const { bytes } = input;
  const header = bytes[input.position++];
  const count = header < 128 ? header + SHORTEST_REPEAT : 256 - header;
  if (header < 128) to.fill(bytes[input.position++], at, at + count);
  else for (let i = 0; i < count; i++) to[at + i] = bytes[input.position++];
  return at + count;
};

/** Gives a zero or a one for each bit of a run of bytes, the highest first. */
export const decodeFlagRun: RunDecoder<Uint8Array> = (input, to, at) => {
  const count = decodeByteRun(input, to, at) - at;
  for (let i = count - 1; i >= 0; i--) {
    const byte = to[at + i];
    for (let bit = 0; bit < 8; bit++) to[at + i * 8 + bit] = (byte >> (7 - bit)) & 1;
  }
  return at + count * 8;
};
