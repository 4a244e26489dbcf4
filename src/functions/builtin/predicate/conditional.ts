import { literal } from '../../../plan/build.js';
import { asCondition, resolveCase, unify } from '../../coerce.js';
import { rewrite } from '../../define.js';
import { asCall } from '../../display.js';
import { any, variadic } from '../../parameters.js';
import { equal } from './comparison.js';

export const ifElse = rewrite({
  name: 'if',
  args: [any, any, any],
  summary: 'The second argument if the first is true, and otherwise the third.',
  examples: { "if(1 > 2, 'yes', 'no')": 'no', 'if(NULL, 1, 2.5)': '2.5' },
  display: (_, args) => `(${asCall('IF', args)})`,
  expand([test, result, otherwise], site) {
    const condition = asCondition(test, site, 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE');
    return resolveCase([condition], [result], otherwise, site);
  },
});

export const coalesce = rewrite({
  name: 'coalesce',
  args: [any, variadic(any)],
  summary: 'The first argument that is not NULL.',
  examples: { 'coalesce(NULL, 2, 3)': '2' },
  expand(args, site) {
    const operands = unify(args, site, 'alternatives');
    return operands.length === 1
      ? operands[0]
      : { kind: 'Coalesce', operands, dataType: operands[0].dataType };
  },
});

export const nvl = rewrite({
  name: 'nvl',
  aliases: ['ifnull'],
  args: [any, any],
  summary: 'The first argument, or the second if that is NULL.',
  examples: { "nvl(NULL, 'none')": 'none', 'ifnull(1, 0)': '1' },
  expand: coalesce.resolve,
});

export const nullIf = rewrite({
  name: 'nullif',
  args: [any, any],
  summary: 'NULL if the arguments are equal, and otherwise the first.',
  examples: { 'nullif(0, 0)': 'NULL', 'nullif(5, 0)': '5' },
  expand: ([value, unwanted], site) =>
    resolveCase([equal.resolve([value, unwanted], site)], [literal(null, value.dataType)], value, site),
});
