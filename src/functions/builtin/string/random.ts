import { SparkError } from '../../../common/errors.js';
import { internal, rewrite } from '../../define.js';
import { bigint, constant, int, nullable, oneOf, string } from '../../parameters.js';
import { checkLength } from '../../text/characters.js';
import { uncoerced } from '../../text/uncoerced.js';
import { XorShift } from '../../xorshift.js';
import { seeded } from '../misc/seeds.js';

const ALPHABET = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

export const randomString = internal({
  name: 'random_string',
  args: [nullable(int), nullable(bigint)],
  returns: string,
  deterministic: false,
  prepare({ constants, partition }) {
    const random = new XorShift(constants[1]!, partition);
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

const [unseeded, withSeed] = seeded([constant(int)], randomString);

export const randstr = rewrite({
  name: 'randstr',
  summary: 'A string of `n` random digits and ASCII letters. A second argument is the seed.',
  examples: { 'length(randstr(12))': '12', 'randstr(4, 7) = randstr(4, 7)': 'true' },
  // Unlike the other random functions, this one reports a bad seed as a mismatch of types.
  overloads: [
    unseeded,
    { ...withSeed, parameters: [constant(int), constant(uncoerced(oneOf(bigint, int)))] },
  ],
});
