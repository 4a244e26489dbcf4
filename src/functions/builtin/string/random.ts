import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import { seedOf } from '../../../rdd/records/random.js';
import { expansion, internal, rewrite, type Expanded } from '../../define.js';
import { bigint, constant, int, nullable, oneOf, string } from '../../parameters.js';
import { checkLength } from '../../text/characters.js';
import { uncoerced } from '../../text/uncoerced.js';
import { XorShift } from '../../xorshift.js';

const ALPHABET = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

export const randomString = internal({
  name: 'random_string',
  args: [nullable(int), nullable(oneOf(int, bigint))],
  returns: string,
  deterministic: false,
  prepare({ constants, partition }) {
    const random = new XorShift(constants[1] ?? 0, partition);
    const length = constants[0] ?? 0;
    return {
      apply() {
        if (length < 0) {
          throw new SparkError(
            'INVALID_PARAMETER_VALUE.LENGTH',
            `The length of \`randstr\` must be 0 or more, but is ${length}.`,
          );
        }
        checkLength('randstr', length);
        let text = '';
        for (let i = 0; i < length; i++) text += ALPHABET[Math.abs(random.next() % ALPHABET.length)];
        return text;
      },
    };
  },
});

/** A missing seed is drawn here, so that every attempt of a task gives the same strings. */
const expand: Expanded['expand'] = ([length, seed], site) =>
  randomString.resolve([length, seed ?? literal(seedOf(undefined), bigint.dataType)], site);

export const randstr = rewrite({
  name: 'randstr',
  summary: 'A string of `n` random digits and ASCII letters. A second argument is the seed.',
  examples: { 'length(randstr(12))': '12', 'randstr(4, 7) = randstr(4, 7)': 'true' },
  overloads: [
    expansion({ args: [constant(int)], expand }),
    expansion({ args: [constant(int), constant(uncoerced(oneOf(int, bigint)))], expand }),
  ],
});
