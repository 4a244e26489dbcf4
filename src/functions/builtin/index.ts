import type { FunctionDeclaration } from '../declaration.js';
import * as aggregates from './aggregates.js';
import * as arithmetic from './arithmetic.js';
import * as bitwise from './bitwise.js';
import * as comparison from './comparison.js';
import * as conditional from './conditional.js';
import * as datetimeFields from './datetime-fields.js';
import * as datetime from './datetime.js';
import * as logic from './logic.js';
import * as matching from './matching.js';
import * as math from './math.js';
import * as rounding from './rounding.js';
import * as strings from './strings.js';

/** A family is a file that exports declarations and nothing else. */
const families: readonly Readonly<Record<string, FunctionDeclaration>>[] = [
  aggregates,
  arithmetic,
  bitwise,
  comparison,
  conditional,
  datetime,
  datetimeFields,
  logic,
  matching,
  math,
  rounding,
  strings,
];

export const builtins: readonly FunctionDeclaration[] = families.flatMap((family) => Object.values(family));
