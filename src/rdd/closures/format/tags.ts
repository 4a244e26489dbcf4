/**
 * The format of shipped values and of encoded records. Object files keep it for ever: add to it, and never change
 * what a number means.
 *
 *     'F' 'S' version | u32 offset of the text | values | shared variables | pages of text
 *
 * A value is a tag and what the tag calls for. Counts are base-128 varints and numbers are little-endian.
 */
export const MAGIC = [0x46, 0x53];
export const VERSION = 1;
export const HEADER_BYTES = 7;

export const tag = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  int32: 4,
  float64: 5,
  string: 6,
  bigint: 7,
  symbol: 8,
  /** An object that came earlier, by the offset of its tag. */
  again: 9,
  array: 10,
  int32Array: 11,
  float64Array: 12,
  /** An object that is no more than a shape and a value for each of its keys. */
  shaped: 13,
  /** Defines the next shape. The value follows. */
  shape: 14,
  /** Any other object, by its kind. */
  object: 15,
  /** A value that has to exist before the one that follows, which is the real one. */
  after: 16,
  function: 17,
  /** A class as a whole encoded value of its own, which a thread that has the class skips. */
  packedClass: 18,
  /** A property of another value: the prototype of a class, or a method. */
  member: 19,
  /** Adds members to the object that stands for a module. */
  view: 20,
  engine: 21,
  passage: 22,
  reference: 23,
  tool: 24,
  /** A typed array that is all there is to it. */
  typedArray: 25,
} as const;

/** Set in the tag of an object that comes again, so that the reader has to remember no others. */
export const COMES_AGAIN = 0x80;

/** How much of being read-only an object keeps: nothing, the attributes of its properties, or also being closed to new ones. */
export const locking = { none: 0, properties: 1, object: 2 } as const;
