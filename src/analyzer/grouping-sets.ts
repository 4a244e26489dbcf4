import { SparkError, unsupported, type Origin } from '../common/errors.js';
import { alias, attribute, literal, toAttribute } from '../plan/build.js';
import type { AggregateCall, Alias, Attribute, Expression } from '../plan/expression.js';
import { isSubquery, replaceOutermost } from '../plan/expression-tree.js';
import type { Expand, LogicalPlan } from '../plan/logical.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import { INT, type DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { comparable, groupingKey } from './grouping-key.js';
import type { Resolved } from './place.js';

type Sets = readonly (readonly UnresolvedExpression[])[];

const MOST_SETS = 2 ** 16;
/** `grouping_id` has a bit for each. */
const MOST_KEYS = 64;

/** The keys of a GROUP BY in the order that `grouping_id` counts them, with repeats. */
export function writtenKeys(groupings: readonly UnresolvedExpression[]): UnresolvedExpression[] {
  return groupings.flatMap((written) =>
    written.kind === 'GroupingSets'
      ? writtenKeys([...(written.declared ?? []), ...written.sets.flat()])
      : written,
  );
}

/** The sets that a list stands for: every way of taking one set from each of its items. */
export function writtenSets(groupings: readonly UnresolvedExpression[]): Sets {
  return product(groupings.map(setsOf), groupings[0]?.origin);
}

function setsOf(written: UnresolvedExpression): Sets {
  if (written.kind !== 'GroupingSets') return [[written]];
  const { form, sets, origin } = written;
  if (form === 'sets') return sets.flatMap(writtenSets);
  if (form === 'cube')
    return product(
      sets.map((set) => [set, []]),
      origin,
    );
  return [...sets.map((_, dropped) => sets.slice(0, sets.length - dropped).flat()), []];
}

function product(choices: readonly Sets[], origin: Origin | undefined): Sets {
  if (choices.reduce((count, sets) => count * sets.length, 1) > MOST_SETS) {
    throw unsupported(
      `more than ${MOST_SETS} grouping sets`,
      'List those you need in GROUPING SETS.',
      origin,
    );
  }
  return choices.reduce((all, sets) => all.flatMap((first) => sets.map((set) => [...first, ...set])), [[]]);
}

/** A column that has one value in each grouping set. */
interface SetColumn {
  readonly column: Attribute;
  readonly values: readonly Expression[];
}

/** Builds the Expand that repeats each row for each grouping set, with NULL for the keys that the set lacks. */
export class GroupingSets {
  private readonly sets: readonly ReadonlySet<string>[];
  /** These three are by `groupingKey`. */
  private readonly keys = new Map<string, SetColumn>();
  private readonly constants = new Map<string, SetColumn>();
  private readonly carried = new Map<string, SetColumn>();
  /** What is computed of a row before it is repeated. */
  private readonly inputs: Alias[] = [];

  constructor(keys: readonly Resolved[], sets: readonly (readonly Resolved[])[]) {
    this.sets = sets.map((set) => new Set(set.map(({ expression }) => groupingKey(expression))));
    for (const { expression, name } of keys) {
      const identity = groupingKey(expression);
      if (this.keys.has(identity)) continue;
      const [present, absent] = [
        this.input(comparable(expression), name),
        literal(null, expression.dataType),
      ];
      const values = this.sets.map((set) => (set.has(identity) ? present : absent));
      this.keys.set(identity, { column: attribute(name, expression.dataType, true), values });
    }
    if (this.keys.size > MOST_KEYS) {
      const reason = `Grouping sets can have ${MOST_KEYS} keys, but these have ${this.keys.size}. Put some in a struct.`;
      throw new SparkError('GROUPING_SIZE_LIMIT_EXCEEDED', reason);
    }
    // Keeps apart the groups of sets that are alike, and a NULL of the data from that of a total.
    this.constant('', 'grouping_set', INT, (_, position) => position);
  }

  /** The column that stands for a key. */
  keyColumn(identity: string): Attribute | undefined {
    return this.keys.get(identity)?.column;
  }

  get keyColumns(): Attribute[] {
    return [...this.keys.values()].map(({ column }) => column);
  }

  /** What the repeated rows are grouped by. */
  get columns(): Attribute[] {
    return [...this.keys.values(), ...this.constants.values()].map(({ column }) => column);
  }

  /** The column that holds the value of a call of `grouping` or `grouping_id`. */
  describe(call: AggregateCall, origin?: Origin): Attribute {
    const { name } = call.fold!;
    const all = [...this.keys.keys()];
    const asked = call.args.length > 0 ? call.args.map(groupingKey) : all;
    const names = this.keyColumns.map((column) => column.name).join(', ');
    if (name === 'grouping' && !this.keys.has(asked[0])) {
      const reason = `\`grouping\` takes one of the keys of GROUP BY, which are ${names}.`;
      throw new SparkError('GROUPING_COLUMN_MISMATCH', reason, { origin });
    }
    if (name === 'grouping_id' && asked.join() !== all.join()) {
      const reason = `\`grouping_id\` takes no arguments, or all the keys of GROUP BY in order: ${names}.`;
      throw new SparkError('GROUPING_ID_COLUMN_MISMATCH', reason, { origin });
    }
    return this.constant(groupingKey(call), name, call.dataType, (set) => {
      const bits = BigInt.asIntN(
        MOST_KEYS,
        asked.reduce((high, key) => 2n * high + (set.has(key) ? 0n : 1n), 0n),
      );
      return Number.isSafeInteger(Number(bits)) ? Number(bits) : bits;
    });
  }

  /** Rewrites an aggregate to read the repeated rows. It sees a column as it was, even one that is also a key. */
  carry(call: AggregateCall): Expression {
    return replaceOutermost(call, (part) => {
      if (part.kind !== 'Attribute' && !isSubquery(part)) return undefined;
      const identity = groupingKey(part);
      if (!this.carried.has(identity)) {
        const value = this.input(part, part.kind === 'Attribute' ? part.name : 'subquery');
        const column = attribute(value.name, value.dataType, value.nullable);
        this.carried.set(identity, { column, values: this.sets.map(() => value) });
      }
      return this.carried.get(identity)!.column;
    });
  }

  toPlan(child: LogicalPlan): Expand {
    const columns = [...this.keys.values(), ...this.constants.values(), ...this.carried.values()];
    return {
      kind: 'Expand',
      child: { kind: 'Project', child, expressions: [...this.inputs] },
      projections: this.sets.map((_, position) => columns.map(({ values }) => values[position])),
      output: columns.map(({ column }) => column),
    };
  }

  private input(expression: Expression, name: string): Attribute {
    const computed = alias(expression, name);
    this.inputs.push(computed);
    return toAttribute(computed);
  }

  private constant(
    identity: string,
    name: string,
    dataType: DataType,
    valueIn: (set: ReadonlySet<string>, position: number) => Value,
  ): Attribute {
    if (!this.constants.has(identity)) {
      const values = this.sets.map((set, position) => literal(valueIn(set, position), dataType));
      this.constants.set(identity, { column: attribute(name, dataType, false), values });
    }
    return this.constants.get(identity)!.column;
  }
}
