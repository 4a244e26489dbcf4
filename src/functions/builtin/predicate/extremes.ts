import { isOrderable, widerTypeWithoutStrings } from '../../../types/coercion.js';
import { VOID, isIntegral, type DataType } from '../../../types/data-type.js';
import { valueComparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import { sqlName } from '../../cast/conversion.js';
import { castTo } from '../../cast/resolve.js';
import { noCommonType } from '../../coerce.js';
import type { FunctionDeclaration, InlineForm } from '../../declaration.js';
import { firstType, scalar, type Coercion, type Documented } from '../../define.js';
import { mismatch } from '../../mismatch.js';
import { any, nullable, variadic } from '../../parameters.js';

const toOrderable: Coercion = (args, site, name) => {
  let common: DataType | undefined = VOID;
  for (const { dataType } of args) common &&= widerTypeWithoutStrings(common, dataType, site.semantics.ansi);
  if (!common) throw noCommonType(args, site, `arguments of \`${name}\``);
  if (isOrderable(common)) return args.map((arg) => castTo(arg, common, site));
  const reason = `\`${name}\` cannot order values of type ${sqlName(common)}. Compare their parts.`;
  throw mismatch('INVALID_ORDERING_TYPE', reason, site);
};

/** `direction` is the sign of the comparison by which a value replaces an earlier one. */
function extreme(direction: 1 | -1, about: Documented): FunctionDeclaration {
  const candidate = nullable(any);
  const ofTwo: InlineForm = ({ args: [a, b] }) => `${b} ${direction > 0 ? '>' : '<'} ${a} ? ${b} : ${a}`;
  return scalar({
    ...about,
    args: [candidate, candidate, variadic(candidate)],
    returns: firstType,
    nullWith: 'all',
    coerce: toOrderable,
    prepare({ dataType, argTypes }) {
      const compare = valueComparator(dataType);
      const better = (best: Value, value: Value): Value =>
        best === null || (value !== null && compare(value, best) * direction > 0) ? value : best;
      if (argTypes.length > 2) return { apply: (...values) => values.reduce(better) };
      const isExact = isIntegral(dataType) || dataType.kind === 'decimal';
      return { apply: better, inline: isExact ? ofTwo : undefined };
    },
  });
}

export const greatest = extreme(1, {
  name: 'greatest',
  summary: 'The greatest of the arguments that are not NULL.',
  examples: { 'greatest(3, NULL, 7.5)': '7.5' },
});

export const least = extreme(-1, {
  name: 'least',
  summary: 'The least of the arguments that are not NULL.',
  examples: { "least('pear', 'fig', NULL)": 'fig' },
});
