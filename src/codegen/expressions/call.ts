import { locate, type Origin } from '../../common/errors.js';
import { implementCast } from '../../functions/cast/implement.js';
import type { BoundCall, Implementation } from '../../functions/declaration.js';
import { implementCall } from '../../functions/registry.js';
import type { Call, Cast } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import type { DataType } from '../../types/data-type.js';
import {
  anyNull,
  asNullableValue,
  asValue,
  assign,
  declareSlot,
  fromNullable,
  NEVER,
  spread,
  type Operand,
} from '../operand.js';
import type { Row } from '../row.js';
import type { Writer } from '../writer.js';

/** A function or a cast, about to be applied. */
interface Invocation {
  /** Prepared here only to see which forms it has; the running code prepares its own from `prepare`. */
  readonly forms: Partial<Implementation>;
  prepare(): string;
  /** A user's function, and whatever it holds, must not outlive its query. */
  readonly isUsers?: boolean;
  readonly role: string;
  readonly args: readonly Operand[];
  readonly dataType: DataType;
  readonly strict: boolean;
  readonly addsNulls: boolean;
  readonly origin?: Origin;
}

export function compileCall(row: Row, call: Call): Operand {
  const { writer } = row;
  const { name, code, dataType, semantics, strict, origin } = call;
  const bound: BoundCall = {
    name,
    code,
    dataType,
    semantics,
    argTypes: call.args.map((arg) => arg.dataType),
    constants: call.args.map((arg) => (arg.kind === 'Literal' ? arg.value : undefined)),
  };
  return invoke(writer, {
    forms: code ? {} : located(() => implementCall(bound), origin),
    prepare: () => writer.call('implementCall', writer.constant(bound), 'partition'),
    isUsers: code !== undefined,
    // Built-in names are ours, not the user's. The suffix keeps them apart from the writer's other names.
    role: /^[a-z_]+$/.test(name) ? `${name}Of` : 'operator',
    args: call.args.map((arg) => row.evaluate(arg)),
    dataType,
    strict,
    addsNulls: strict ? call.addsNulls : isNullable(call),
    origin,
  });
}

export function compileCast(row: Row, { child, dataType, mode, timeZone, addsNulls, origin }: Cast): Operand {
  const { writer } = row;
  const bound = { from: child.dataType, to: dataType, mode, timeZone };
  return invoke(writer, {
    forms: located(() => implementCast(bound), origin),
    prepare: () => writer.call('implementCast', writer.constant(bound)),
    role: 'cast',
    args: [row.evaluate(child)],
    dataType,
    strict: true,
    addsNulls,
    origin,
  });
}

function located(prepare: () => Implementation, origin: Origin | undefined): Implementation {
  try {
    return prepare();
  } catch (error) {
    throw locate(error, origin);
  }
}

function invoke(writer: Writer, invocation: Invocation): Operand {
  const { args, strict, dataType, forms } = invocation;
  const skipped = strict ? anyNull(args) : NEVER;
  if (skipped === NEVER) return apply(writer, invocation);
  const slot = declareSlot(writer, dataType, true, Boolean(forms.slice && args[0].bytes));
  const present = args.map((arg) => Object.create(arg, { isNull: { value: NEVER } }) as Operand);
  writer.block(`if (!${skipped})`, () =>
    assign(writer, slot, apply(writer, { ...invocation, args: present })),
  );
  return slot;
}

function apply(writer: Writer, invocation: Invocation): Operand {
  const { forms, args, dataType, addsNulls, origin } = invocation;
  const callForm = (form: keyof Implementation, values: readonly string[]): string => {
    const made = `${invocation.prepare()}.${form}`;
    const callee = invocation.isUsers
      ? writer.setup(invocation.role, made)
      : writer.setupCallee(invocation.role, made);
    return writer.traced(`${callee}(${values.join(', ')})`, origin);
  };
  const valuesFrom = (first: number): string[] =>
    args.slice(first).map((arg) => asNullableValue(writer, arg));
  const noneNull = anyNull(args) === NEVER;
  const bytes = (forms.slice ?? forms.onBytes) && noneNull ? args[0].bytes : undefined;

  if (bytes && forms.slice) {
    const bounds = writer.setup('bounds', 'new Int32Array(2)');
    writer.line(`${callForm('slice', [bounds, spread(bytes), ...valuesFrom(1)])};`);
    const [start, end] = [writer.declare('start', `${bounds}[0]`), writer.declare('end', `${bounds}[1]`)];
    return { dataType, isNull: NEVER, bytes: { data: bytes.data, start, end } };
  }

  let exact: string | undefined;
  const exactly = (): string => (exact ??= callForm('evaluate', valuesFrom(0)));
  const inline = (): string | undefined =>
    forms.inline?.({
      args: args.map((arg) => asValue(writer, arg)),
      exact: exactly,
      temporary: () => writer.declare('temporary', '0', 'let'),
    });
  const result = bytes
    ? unlessRuledOut(writer, invocation) + callForm('onBytes', [spread(bytes), ...valuesFrom(1)])
    : ((noneNull ? inline() : undefined) ?? exactly());
  return fromNullable(writer, writer.declare(addsNulls ? 'result' : 'value', result), {
    dataType,
    nullable: addsNulls,
  });
}

/** The start of a conjunction that is false for a column's string if the function's finder rules that out. */
function unlessRuledOut(writer: Writer, { forms, prepare, args: [{ entry }] }: Invocation): string {
  if (!entry || !forms.finder) return '';
  const finder = writer.setup('finder', `${prepare()}.finder`);
  return `${writer.hoist('flags', `${finder}.flagsFor(${entry.entries})`)}[${entry.index}] === 0 && `;
}
