import type { Expression } from '../../plan/expression.js';
import { callsUserCode, referencesOf, semanticKey } from '../../plan/expression-properties.js';
import { outputOf } from '../../plan/plan-tree.js';
import { asEquality } from '../equi-keys.js';
import { canRaise } from '../evaluation.js';
import { onlyFilters } from '../nodes.js';
import type { JoinGraph } from './join-graph.js';

/** A set of a graph's inputs: bit `i` stands for `inputs[i]`. */
export type InputSet = number;

export const only = (index: number): InputSet => 1 << index;
export const includes = (set: InputSet, part: InputSet): boolean => (part & ~set) === 0;
export const isSingle = (set: InputSet): boolean => set !== 0 && (set & (set - 1)) === 0;
export const indexOf = (single: InputSet): number => 31 - Math.clz32(single);

/** A value computed from one inner input. */
export interface Member {
  readonly value: Expression;
  readonly input: InputSet;
}

/** Values that are all equal in the result. Any two inputs with a member can be joined on it. */
export interface KeyClass {
  readonly members: readonly Member[];
  readonly inputs: InputSet;
}

export function valuesIn({ members }: KeyClass, set: InputSet): Expression[] {
  return members.filter(({ input }) => input & set).map(({ value }) => value);
}

export interface Predicate {
  readonly condition: Expression;
  /** What must have been joined before it is evaluated. */
  readonly inputs: InputSet;
  /** For an equality, what each side reads. A join that has them on different sides can hash it. */
  readonly sides?: readonly [InputSet, InputSet];
}

/** How a graph's conditions connect its inputs. */
export interface Connections {
  readonly classes: readonly KeyClass[];
  /** The conditions that the classes do not stand for. */
  readonly predicates: readonly Predicate[];
  /** The inputs that an expression reads. */
  inputsOf(expression: Expression): InputSet;
}

export function connectionsOf({ inputs, conditions }: JoinGraph): Connections {
  const owners = new Map<number, InputSet>();
  let inner: InputSet = 0;
  let restricting: InputSet = 0;
  inputs.forEach(({ plan, joinType, mark }, index) => {
    for (const { id } of mark ? [mark, ...outputOf(plan)] : outputOf(plan)) owners.set(id, only(index));
    if (joinType === 'inner') inner |= only(index);
    if (onlyFilters(joinType)) restricting |= only(index);
  });
  const inputsOf = (expression: Expression): InputSet => {
    let set = 0;
    for (const id of referencesOf(expression)) set |= owners.get(id)!;
    return set;
  };

  const equalities: [Member, Member][] = [];
  const predicates: Predicate[] = [];
  let guards: InputSet = 0;
  for (const condition of conditions) {
    // A user's function waits for whatever may drop rows before it, even a key.
    const awaited = callsUserCode(condition) ? restricting | guards : guards;
    restricting |= inputsOf(condition);
    const equality = asEquality(condition);
    const sides = equality && ([inputsOf(equality.left), inputsOf(equality.right)] as const);
    const isKey = sides !== undefined && sides[0] !== 0 && sides[1] !== 0 && (sides[0] & sides[1]) === 0;
    if (isKey && !equality!.nullSafe && sides.every((side) => isSingle(side) && includes(inner, side))) {
      equalities.push([
        { value: equality!.left, input: sides[0] },
        { value: equality!.right, input: sides[1] },
      ]);
      continue;
    }
    const read = inputsOf(condition) || inner;
    // What can raise an error waits for the conditions that came before it.
    predicates.push({
      condition,
      inputs: canRaise(condition) && !isKey ? read | awaited : read,
      sides: isKey ? sides : undefined,
    });
    if (!isKey) guards |= read;
  }
  return { classes: classesOf(equalities), predicates, inputsOf };
}

function classesOf(equalities: readonly (readonly [Member, Member])[]): KeyClass[] {
  const classes = new Map<string, Member[]>();
  const classOf = (member: Member): Member[] => classes.get(semanticKey(member.value)) ?? [member];
  for (const [left, right] of equalities) {
    const [first, second] = [classOf(left), classOf(right)];
    if (first === second) continue;
    const merged = [...first, ...second];
    for (const { value } of merged) classes.set(semanticKey(value), merged);
  }
  return [...new Set(classes.values())].map((members) => ({
    members,
    inputs: members.reduce((set, { input }) => set | input, 0),
  }));
}
