/**
 * The names that generated code adds to a user's function. Each is one letter, so that it fits wherever it replaces
 * something, and from the Yi script, so that it meets none of the user's.
 */
const letter = (index: number): string => String.fromCharCode(0xa000 + index);

/** Variables that stand for what is not a variable in the original. */
export const standIn = {
  this: letter(0),
  import: letter(1),
  importMeta: letter(2),
  superclass: letter(3),
  computedKey: (index: number): string => letter(16 + index),
};

/** What the code around the function declares for its own use. */
export const plumbing = {
  afterWrite: letter(4),
  listener: letter(5),
  setPrivate: letter(6),
  index: letter(7),
  value: letter(8),
};
