import { literal } from '../../../plan/build.js';
import { STRING, typeName } from '../../../types/data-type.js';
import { rewrite } from '../../define.js';
import { any } from '../../parameters.js';

export const typeOf = rewrite({
  name: 'typeof',
  args: [any],
  summary: 'The type of a value, in DDL.',
  examples: { 'typeof(array(1.5))': 'array<decimal(2,1)>' },
  expand: ([value]) => literal(typeName(value.dataType), STRING),
});
