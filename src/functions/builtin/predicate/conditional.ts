import { isNull, literal, not } from '../../../plan/build.js';
import { FLOAT, INT } from '../../../types/data-type.js';
import { asCondition, resolveCase, unify } from '../../coerce.js';
import { expansion, rewrite } from '../../define.js';
import { asCall } from '../../display.js';
import { any, double, exactly, family, variadic } from '../../parameters.js';
import { equal } from './comparison.js';
import { isNan } from './logic.js';
import { once } from './once.js';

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
    once(value, site, (own) =>
      resolveCase([equal.resolve([own, unwanted], site)], [literal(null, own.dataType)], own, site),
    ),
});

export const nvl2 = rewrite({
  name: 'nvl2',
  args: [any, any, any],
  summary: 'The second argument if the first is not NULL, and otherwise the third.',
  examples: { "nvl2(0, 'some', 'none')": 'some', "nvl2(NULL, 'some', 'none')": 'none' },
  expand: ([value, result, otherwise], site) => resolveCase([not(isNull(value))], [result], otherwise, site),
});

const ZERO = literal(0, INT);

export const nullIfZero = rewrite({
  name: 'nullifzero',
  args: [any],
  summary: 'NULL for zero, and otherwise the argument.',
  examples: { 'nullifzero(0.0)': 'NULL', 'nullifzero(4)': '4' },
  expand: ([value], site) => nullIf.resolve([value, ZERO], site),
});

export const zeroIfNull = rewrite({
  name: 'zeroifnull',
  args: [any],
  summary: 'Zero for NULL, and otherwise the argument.',
  examples: { 'zeroifnull(NULL)': '0', 'zeroifnull(4)': '4' },
  expand: ([value], site) => coalesce.resolve([value, ZERO], site),
});

const float = family('a number', ({ kind }) => kind === 'float', FLOAT);

export const nanvl = rewrite({
  name: 'nanvl',
  summary: 'The first number, or the second if that is NaN.',
  examples: { 'nanvl(sqrt(-1), 0)': '0.0', 'nanvl(2.5F, 0F)': '2.5' },
  overloads: [
    [exactly(float), float],
    [double, double],
  ].map((args) =>
    expansion({
      args,
      expand: ([value, otherwise], site) =>
        once(value, site, (own) => resolveCase([isNan.resolve([own], site)], [otherwise], own, site)),
    }),
  ),
});
