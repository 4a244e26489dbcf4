const lambda = (variables) => ({
  type: `(${variables.map((name) => `${name}: Column`).join(', ')}) => Column`,
  convert: `(body) => lambda(body, ${variables.length})`,
  isFixed: true,
  write: (arg) => `lambda(${arg}, ${variables.length})`,
});

/**
 * The kinds of parameter: the type of each, and the function of src/api/functions/arguments.ts that converts it.
 * Under `named` a string is the name of a column. The type of the result does not depend on an argument that `isFixed`.
 */
export const KINDS = {
  column: { type: 'ColumnOrName', convert: 'named' },
  numeric: { type: 'Numeric', convert: 'named' },
  number: { type: 'Column | number | bigint', convert: 'constant' },
  double: { type: 'Column | number', convert: 'fractional' },
  shares: { type: 'Column | number | readonly number[]', convert: 'shares', isFixed: true },
  flag: { type: 'Column | boolean', convert: 'constant' },
  text: { type: 'Column | string', convert: 'constant', takesText: true },
  bytes: { type: 'Column | string | Uint8Array', convert: 'constant', takesText: true },
  value: { type: 'ColumnOrValue', convert: 'constant', takesText: true },
  schema: { type: 'DataType | Column | string', convert: 'schemaText', isFixed: true },
  options: { type: 'FormatOptions', convert: 'optionMap', isFixed: true },
  indexed: { type: '(element: Column, index: Column) => Column', convert: 'indexedLambda', isFixed: true },
  unary: lambda(['x']),
  binary: lambda(['x', 'y']),
  ternary: lambda(['key', 'left', 'right']),
};

/** The type of a result's values apart from its nulls, given the types of the arguments. See src/api/typing. */
export const RESULTS = {
  unknown: () => 'unknown',
  number: () => 'number',
  boolean: () => 'boolean',
  string: () => 'string',
  strings: () => 'string[]',
  date: () => 'Date',
  bytes: () => 'Uint8Array',
  text: ([first]) => `Textual<ValueOf<${first}>>`,
  same: ([first]) => `ValueOf<${first}>`,
  either: (all) => `ValueOf<${all.join(' | ')}>`,
  coalesced: (all) => `Coalesced<${all.length > 1 ? `[${all}]` : all}>`,
  arithmetic: ([first]) => `Arithmetic<ValueOf<${first}>>`,
  combined: (all) => `Arithmetic<ValueOf<${all.join(' | ')}>>`,
  // With a number of digits the result is a DECIMAL.
  rounded: ([first, digits]) => `([${digits}] extends [never] ? Arithmetic<ValueOf<${first}>> : string)`,
  array: ([items]) => `ArrayOf<ValueOf<${items}>>`,
  collected: ([first]) => `ArrayOf<NonNull<ValueOf<${first}>>>`,
  element: ([first]) => `ElementOf<ValueOf<${first}>>`,
  keys: ([first]) => `ArrayOf<KeyOf<ValueOf<${first}>>>`,
  values: ([first]) => `ArrayOf<ElementOf<ValueOf<${first}>>>`,
};
