import { DOUBLE } from '../../../types/data-type.js';
import { fold } from '../../define-aggregates.js';
import { aggregate } from '../../define.js';
import { double } from '../../parameters.js';

const times = (a: number, b: number): number => a * b;

export const multiplied = fold<number, [number]>('multiplied', () => ({
  start: () => 1,
  add: times,
  merge: times,
  finish: (held) => held,
}));

export const product = aggregate({
  name: 'product',
  args: [double],
  summary: 'The values that are not NULL, multiplied together as DOUBLEs; NULL if there are none.',
  examples: { 'product(x) FROM VALUES (2), (NULL), (3.5) t(x)': '7.0' },
  expand: ([value], site) => multiplied.over([value], { dataType: DOUBLE, stateType: DOUBLE }, site),
});
