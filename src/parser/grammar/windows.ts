import { SparkError } from '../../common/errors.js';
import type { FrameEdge, WindowSpec } from '../../plan/unresolved.js';
import { recognizer, undefinedWindow } from '../recognizer.js';
import { action, node, position, since } from './actions.js';
import { firstRepeated, standaloneName } from './names.js';
import { nestedExpression } from './recursion.js';
import { sortItems } from './sort-items.js';
import {
  accept,
  at,
  commaList,
  consume,
  consumeOneOf,
  either,
  optional,
  parenthesized,
  rule,
} from './steps.js';

const frameEdge = rule('frameEdge', (): FrameEdge => {
  const start = position();
  return either<FrameEdge>(
    () => at('CURRENT', 'ROW'),
    () => {
      consume('CURRENT');
      consume('ROW');
      return { side: 'current' };
    },
    () => {
      const offset = either(
        () => at('UNBOUNDED', 'PRECEDING') || at('UNBOUNDED', 'FOLLOWING'),
        () => void consume('UNBOUNDED'),
        nestedExpression,
      );
      const side = consumeOneOf(['PRECEDING', 'FOLLOWING']) === 'PRECEDING' ? 'preceding' : 'following';
      return node(start, () => ({ side, ...(offset && { offset }) }));
    },
  );
});

function frame(): WindowSpec['frame'] {
  const from = position();
  const unit = consumeOneOf(['ROWS', 'RANGE']) === 'ROWS' ? 'rows' : 'range';
  const between = accept('BETWEEN');
  const start = frameEdge();
  const end = optional(
    () => between,
    () => {
      consume('AND');
      return frameEdge();
    },
  );
  return node<NonNullable<WindowSpec['frame']>>(from, () => ({
    unit,
    start,
    end: end ?? { side: 'current' },
  }));
}

function specification(): WindowSpec {
  const start = position();
  const isClustered = at('CLUSTER');
  const partitionBy = optional(
    () => at('PARTITION') || at('DISTRIBUTE') || at('CLUSTER'),
    () => {
      consumeOneOf(['PARTITION', 'DISTRIBUTE', 'CLUSTER']);
      consume('BY');
      return commaList(nestedExpression);
    },
  );
  const order = optional(
    () => !isClustered && (at('ORDER') || at('SORT')),
    () => {
      consumeOneOf(['ORDER', 'SORT']);
      return sortItems(nestedExpression);
    },
  );
  const written = optional(() => at('ROWS') || at('RANGE'), frame);
  return node(start, () => ({
    partitionBy: partitionBy ?? [],
    order: order ?? [],
    ...(written && { frame: written }),
  }));
}

/** A definition, or the name of one. */
const window = rule('window', () =>
  either<WindowSpec | string>(
    () => at('('),
    () =>
      parenthesized(() => either<WindowSpec | string>(() => at('Name', ')'), standaloneName, specification)),
    standaloneName,
  ),
);

export function overClause(): WindowSpec {
  consume('OVER');
  const start = position();
  const written = window();
  return action(start, () => {
    if (typeof written !== 'string') return written;
    const spec = { partitionBy: [], order: [] };
    recognizer.state.windowUses.push({ name: written, spec, origin: since(start) });
    return spec;
  });
}

function definition(): [string, WindowSpec | string] {
  const name = standaloneName();
  consume('AS');
  return [name, window()];
}

function specsByName(definitions: readonly [string, WindowSpec | string][]): Map<string, WindowSpec> {
  const repeated = firstRepeated(definitions.map(([name]) => name));
  if (repeated !== undefined) {
    const reason = `WINDOW defines \`${repeated}\` twice. Rename one.`;
    throw new SparkError('INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION', reason);
  }
  const written = new Map(definitions);
  return new Map(
    definitions.map(([name, given]) => {
      const spec = typeof given === 'string' ? written.get(given) : given;
      if (typeof spec === 'object') return [name, spec];
      const fault = spec === undefined ? 'UNRESOLVED_WINDOW_REFERENCE' : 'INVALID_WINDOW_REFERENCE';
      const reason = `The window \`${name}\` must name one that this WINDOW clause spells out.`;
      throw new SparkError(`INVALID_SQL_SYNTAX.${fault}`, reason);
    }),
  );
}

/** An optional WINDOW clause, which defines the names used in the text from `scopeStart` up to it. */
export const windowClause = rule('windowClause', (scopeStart: number): boolean => {
  const start = position();
  const define = (): boolean => {
    consume('WINDOW');
    const definitions = commaList(definition);
    return action(start, () => {
      const specs = specsByName(definitions);
      const { windowUses } = recognizer.state;
      const first = windowUses.findLastIndex(({ origin }) => origin.start < scopeStart) + 1;
      for (const use of windowUses.splice(first)) {
        // A definition that used another could hold itself.
        const spec = use.origin.start < start ? specs.get(use.name) : undefined;
        if (!spec) throw undefinedWindow(use);
        Object.assign(use.spec, spec);
      }
      return true;
    });
  };
  return optional(() => at('WINDOW'), define) ?? false;
});
