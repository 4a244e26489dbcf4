/** The draws that DataFrames are sampled by. Each takes a seed first, and gives Spark's values for it. */
import { internal } from '../../define.js';
import { bigint, boolean, double } from '../../parameters.js';
import { Well } from '../../well.js';
import { XorShift } from '../../xorshift.js';

/** Whether a random fraction is at least the first bound and below the second. */
export const randomlyWithin = internal({
  name: 'randomly_within',
  args: [bigint, double, double],
  returns: boolean,
  deterministic: false,
  prepare({ constants, partition }) {
    const random = new XorShift(constants[0]!, partition);
    return {
      apply(_, lower, upper) {
        const draw = random.nextDouble();
        return draw >= lower && draw < upper;
      },
    };
  },
});

/** From this mean on Spark has another method. Here the draws for parts of the mean are added up. */
const LARGEST_MEAN = 40;
/** Spark stops counting at this multiple of the mean. */
const MOST_TIMES_MEAN = 1000;

/** A Poisson number of the given mean: how many fractions can be multiplied before the product is below e^-mean. */
export const randomCopies = internal({
  name: 'random_copies',
  args: [bigint, double],
  returns: bigint,
  deterministic: false,
  prepare({ constants, partition }) {
    const random = new Well(constants[0]!, partition);
    const parts = Math.ceil(constants[1]! / LARGEST_MEAN);
    const floor = Math.exp(-constants[1]! / parts);
    return {
      apply(_, mean) {
        let copies = 0;
        for (let part = 0; part < parts; part++) {
          let product = 1;
          while (copies < mean * MOST_TIMES_MEAN && (product *= random.nextDouble()) >= floor) copies++;
        }
        return copies;
      },
    };
  },
});
