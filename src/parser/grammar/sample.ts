import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import { action, node, position } from './actions.js';
import { objectName } from './names.js';
import { nestedExpression } from './recursion.js';
import { accept, after, at, consume, either, optional, parenthesized, peek, rule } from './steps.js';

type Size = { readonly fraction: number } | { readonly count: UnresolvedExpression };

function plainNumber(form: RegExp): number {
  const start = position();
  const { image } = consume('Number');
  return action(start, () => {
    if (form.test(image)) return Number(image);
    throw new SparkError('PARSE_SYNTAX_ERROR', `TABLESAMPLE cannot take ${image} here.`);
  });
}

const wholeNumber = (): number => plainNumber(/^\d+$/);

function share(start: number, fraction: number): Size {
  return action(start, () => {
    if (fraction >= 0 && fraction <= 1) return { fraction };
    throw new SparkError('_LEGACY_ERROR_TEMP_0064', 'A sample holds from 0 to 100 percent of the rows.');
  });
}

function percent(): Size {
  const start = position();
  const sign = accept('-') ? -1 : 1;
  const amount = plainNumber(/^[\d.]+$/);
  consume('PERCENT');
  return share(start, (sign * amount) / 100);
}

function bucket(): Size {
  const start = position();
  consume('BUCKET');
  const taken = wholeNumber();
  consume('OUT');
  consume('OF');
  const all = wholeNumber();
  after(['ON'], () => {
    objectName();
    action(start, () => {
      throw new SparkError(
        '_LEGACY_ERROR_TEMP_0015',
        'TABLESAMPLE cannot choose buckets by a key. Remove ON.',
      );
    });
  });
  return share(start, taken / all);
}

function rows(): Size {
  const start = position();
  const isBytes = /^\d+[bkmg]$/i.test(peek().image);
  const count = optional(() => !at(')'), nestedExpression);
  const hasUnit = accept('ROWS');
  return action(start, () => {
    if (count && hasUnit) return { count };
    const number = !count ? '0014' : isBytes ? '0015' : '0016';
    const reason = 'Give the size of the sample as `n PERCENT`, `n ROWS` or `BUCKET x OUT OF y`.';
    throw new SparkError(`_LEGACY_ERROR_TEMP_${number}`, reason);
  });
}

export const sample = rule('sample', (child: UnresolvedPlan): UnresolvedPlan => {
  const start = position();
  consume('TABLESAMPLE');
  const size = parenthesized(() =>
    either(
      () => at('Number', 'PERCENT') || at('-', 'Number', 'PERCENT'),
      percent,
      () => either(() => at('BUCKET', 'Number'), bucket, rows),
    ),
  );
  const seed = optional(
    () => at('REPEATABLE', '(', 'Number'),
    () => {
      consume('REPEATABLE');
      return parenthesized(wholeNumber);
    },
  );
  return node(start, () =>
    'count' in size
      ? { kind: 'Limit', child, ...size }
      : { kind: 'Sample', child, ...size, ...(seed !== undefined && { seed }) },
  );
});
