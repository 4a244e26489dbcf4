import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import { isConstant } from '../../../plan/expression-properties.js';
import type { Expression } from '../../../plan/expression.js';
import { seedOf } from '../../../rdd/records/random.js';
import { wholeDigits } from '../../../types/coercion-decimal.js';
import { BIGINT, DOUBLE, isNumeric, type DataType } from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { expansion, internal, rewrite, type Documented } from '../../define.js';
import { namedAs } from '../../display.js';
import { bigint, constant, double, family, nullable } from '../../parameters.js';
import { XorShift } from '../../xorshift.js';
import { add, multiply, subtract } from './arithmetic.js';

const seed = constant(
  family<Exact>('an INT or BIGINT seed', ({ kind }) => kind === 'int' || kind === 'bigint', BIGINT),
);
const bound = constant(family<Exact>('a number', isNumeric, DOUBLE));

/** Takes a seed, of which NULL counts as 0. */
function generator(name: string, draw: (random: XorShift) => number): FunctionDeclaration {
  return internal({
    name,
    args: [nullable(bigint)],
    returns: double,
    deterministic: false,
    prepare({ constants, partition }) {
      const random = new XorShift(constants[0] ?? 0, partition);
      return { apply: () => draw(random) };
    },
  });
}

export const randomFraction = generator('random_fraction', (random) => random.nextDouble());
export const randomGaussian = generator('random_gaussian', (random) => random.nextGaussian());

/** A missing seed is drawn as the call is resolved, so that every attempt of a task gives the same values. */
function drawn(source: FunctionDeclaration, given: Expression | undefined, site: CallSite): Expression {
  const value = given?.kind === 'Literal' ? given.value : seedOf(undefined);
  return source.resolve([literal(value, BIGINT)], site);
}

function distribution(source: FunctionDeclaration, about: Documented): FunctionDeclaration {
  return rewrite({
    ...about,
    display: namedAs(about.name),
    coerce(args, { origin }, name) {
      if (args.every(isConstant)) return args;
      const reason = `The seed of \`${name}\` must be a constant: it cannot differ from row to row.`;
      throw new SparkError('SEED_EXPRESSION_IS_UNFOLDABLE', reason, { origin });
    },
    overloads: [[], [seed]].map((args) =>
      expansion({ args, expand: ([given], site) => drawn(source, given, site) }),
    ),
  });
}

export const rand = distribution(randomFraction, {
  name: 'rand',
  aliases: ['random'],
  summary: 'A pseudo-random number of at least 0 and below 1 for each row. An argument is the seed.',
  examples: { 'rand(1)': '0.6363787615254752', 'random() < 1': 'true' },
});

export const randn = distribution(randomGaussian, {
  name: 'randn',
  summary:
    'A pseudo-random number from the standard normal distribution for each row. An argument is the seed.',
  examples: { 'randn(1)': '1.6845611254444919' },
});

const PRECEDENCE = ['tinyint', 'smallint', 'int', 'bigint', 'decimal', 'float', 'double'];

/** Always the type of one of the bounds, even if that cannot hold the other. */
function typeOfRange(low: DataType, high: DataType): DataType {
  const highWins =
    low.kind === 'decimal' && high.kind === 'decimal'
      ? wholeDigits(high) >= wholeDigits(low) && high.scale >= low.scale
      : PRECEDENCE.indexOf(high.kind) > PRECEDENCE.indexOf(low.kind);
  return highWins ? high : low;
}

function inRange(args: readonly Expression[], site: CallSite): Expression {
  const [low, high] = args.slice(0, 2).map((arg) => castTo(arg, DOUBLE, site));
  const width = subtract.resolve([high, low], site);
  const offset = multiply.resolve([width, drawn(randomFraction, args[2], site)], site);
  return castTo(add.resolve([low, offset], site), typeOfRange(args[0].dataType, args[1].dataType), site);
}

export const uniform = rewrite({
  name: 'uniform',
  nullableInSchema: false,
  summary:
    'A pseudo-random number between two constants for each row, of their type. A third argument is the seed.',
  examples: { 'uniform(1, 10, 3)': '3', 'uniform(5D, 6D) >= 5': 'true' },
  overloads: [
    expansion({ args: [bound, bound], expand: inRange }),
    expansion({ args: [bound, bound, seed], expand: inRange }),
  ],
});
