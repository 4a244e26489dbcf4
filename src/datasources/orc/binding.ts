import { unsupported } from '../../common/errors.js';
import { isNested, type DataType, type Field } from '../../types/data-type.js';
import { ambiguousName, typeMismatch } from '../row-groups/damage.js';
import type { KeyOf } from '../row-groups/grouped-format.js';
import { canWiden } from '../row-groups/widening.js';
import type { ColumnPlan } from './decode/plan.js';
import type { OrcType } from './metadata/schema.js';

/** Undefined for a column that the file lacks, and an error for one that cannot be read as the table's type. */
export type Binding = ColumnPlan | Error | undefined;

/** Old versions of Hive name the columns `_col0`, `_col1` and so on, and keep their real names elsewhere. */
export function bindColumn(
  root: OrcType,
  { name, dataType }: Field,
  position: number,
  keyOf: KeyOf,
): Binding {
  const isPositional = root.names.every((own) => own.startsWith('_col'));
  const [column, other] = isPositional ? [root.children[position]] : fieldsNamed(root, name, keyOf);
  if (other) return ambiguousName(name);
  if (!column) return undefined;
  const plan = planOf(column, dataType, keyOf);
  if (plan) return plan;
  if (hasUnion(column)) return unsupported(`ORC's unions, as in the column \`${name}\``, 'Leave it out.');
  return typeMismatch('FAILED_READ_FILE.ORC_COLUMN_DATA_TYPE_MISMATCH', name, column.dataType, dataType);
}

function fieldsNamed({ children, names }: OrcType, name: string, keyOf: KeyOf): OrcType[] {
  const key = keyOf(name);
  return children.filter((_, at) => keyOf(names[at]) === key);
}

function hasUnion({ kind, children }: OrcType): boolean {
  return kind === 'union' || children.some(hasUnion);
}

/** Undefined if it cannot be read as this type. Fields are found by name, and one that is absent is null. */
function planOf(type: OrcType, wanted: DataType, keyOf: KeyOf): ColumnPlan | undefined {
  const { id, kind, dataType: stored, children } = type;
  const own = { id, kind, stored, wanted };
  if (kind === 'union') return undefined;
  if (!isNested(wanted))
    return canWiden(stored, wanted, kind === 'long') ? { ...own, children: [] } : undefined;
  if (wanted.kind !== stored.kind) return undefined;
  if (wanted.kind !== 'struct') {
    const inner = wanted.kind === 'array' ? [wanted.element] : [wanted.key, wanted.value];
    const plans = inner.map((dataType, at) => planOf(children[at], dataType, keyOf));
    return plans.every(Boolean) ? { ...own, children: plans } : undefined;
  }
  const plans: (ColumnPlan | undefined)[] = [];
  for (const { name, dataType } of wanted.fields) {
    const [field, other] = fieldsNamed(type, name, keyOf);
    const plan = field && planOf(field, dataType, keyOf);
    if (other || (field && !plan)) return undefined;
    plans.push(plan);
  }
  // Only a field's values bear out how many structs a list claims to have.
  if (!plans.some(Boolean) && children.length > 0)
    plans.push(planOf(children[0], children[0].dataType, keyOf));
  return { ...own, children: plans };
}
