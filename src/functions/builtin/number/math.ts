import { scalar } from '../../define.js';
import { namedAs } from '../../display.js';
import { double } from '../../parameters.js';

export const sqrt = scalar({
  name: 'sqrt',
  args: [double],
  returns: double,
  summary: 'The square root; NaN for a negative number.',
  examples: { 'sqrt(6.25)': '2.5', 'sqrt(-1)': 'NaN' },
  display: namedAs('SQRT'),
  apply: Math.sqrt,
});
