import { SparkError } from '../../common/errors.js';
import { literal } from '../../plan/build.js';
import type { CastMode, Expression } from '../../plan/expression.js';
import { isDatetime, mayBecomeNull } from '../../types/coercion.js';
import { type DataType, isIntegral, isNested, isNumeric, sameType } from '../../types/data-type.js';
import { parseDatetimeWord } from '../../types/datetime-text.js';
import { SAFE_DIGITS } from '../../types/decimal.js';
import { isInterval, UNIT_SIZES } from '../../types/interval.js';
import { admitsNullsOf, partsOf, withParts } from '../../types/parts.js';
import type { CallSite } from '../declaration.js';
import { type BoundCast, sqlName } from './conversion.js';
import { exactShape } from './exact-source.js';
import { castAddsNulls, conversionOf } from './implement.js';
import { decimalFits } from './to-decimal.js';
import { wholePartFits } from './to-integer.js';

/** Decimals of this many digits are all different floats. */
const FLOAT_DIGITS = 6;

function bind(child: Expression, to: DataType, { semantics }: CallSite, isTry: boolean): BoundCast {
  const mode: CastMode = isTry ? 'try' : semantics.ansi ? 'ansi' : 'legacy';
  return { from: child.dataType, to, mode, timeZone: semantics.timeZone };
}

/** The target, except that it admits every null that the cast can leave or put inside it. */
function resultType(cast: BoundCast): DataType {
  const { from, to } = cast;
  if (from.kind !== to.kind || !isNested(to)) return to;
  const sources = partsOf(from);
  return withParts(
    to,
    partsOf(to).map(({ dataType, nullable }, at) => {
      const part = { ...cast, from: sources[at].dataType, to: dataType };
      return {
        dataType: resultType(part),
        nullable: nullable || sources[at].nullable || castAddsNulls(part),
      };
    }),
  );
}

function castNode(child: Expression, cast: BoundCast, { origin }: CallSite): Expression {
  const { to, mode, timeZone } = cast;
  if (child.kind === 'Literal' && typeof child.value === 'string' && isDatetime(to)) {
    const named = parseDatetimeWord(child.value, to, timeZone);
    if (named !== undefined) return literal(named, to);
  }
  return {
    kind: 'Cast',
    child,
    dataType: resultType(cast),
    mode,
    timeZone,
    addsNulls: castAddsNulls(cast),
    origin,
  };
}

/** An implicit cast. The caller has decided that it is allowed. The result admits the nulls that `to` admits. */
export function castTo(child: Expression, to: DataType, site: CallSite): Expression {
  const isNeedless = sameType(child.dataType, to) && admitsNullsOf(child.dataType, to);
  return isNeedless ? child : castNode(child, bind(child, to, site, false), site);
}

/** The conversions that only Spark 3's rules allow. */
function isLegacyOnly({ from, to }: BoundCast): boolean {
  if (from.kind === 'date') return isNumeric(to) || to.kind === 'boolean';
  if (from.kind === 'timestamp') return to.kind === 'boolean';
  if (from.kind === 'boolean') return to.kind === 'timestamp';
  return isIntegral(from) && to.kind === 'binary';
}

/** Whether Spark has the cast. */
function isAllowed(cast: BoundCast): boolean {
  const { from, to, mode } = cast;
  if (!conversionOf(cast)) return false;
  if (!isNested(from) || !isNested(to)) return mode === 'legacy' || !isLegacyOnly(cast);
  if (from.kind === 'map' && to.kind === 'map' && mode !== 'ansi' && mayBecomeNull(from.key, to.key))
    return false;
  const targets = partsOf(to);
  // TRY_CAST allows of parts what Spark 3 does.
  const rules = mode === 'try' ? 'legacy' : mode;
  return partsOf(from).every(({ dataType }, at) =>
    isAllowed({ ...cast, from: dataType, to: targets[at].dataType, mode: rules }),
  );
}

/** The error's subclass, and a sentence that offers another way. */
function refusal(cast: BoundCast): [condition: string, advice: string] {
  const { from, to, mode } = cast;
  if (isNumeric(from) && to.kind === 'date' && mode !== 'legacy') {
    return ['CAST_WITH_FUNC_SUGGESTION', 'For a count of days since 1970, use date_from_unix_date.'];
  }
  if (from.kind === 'date' && isNumeric(to)) {
    return ['CAST_WITH_FUNC_SUGGESTION', 'For the count of days since 1970, use unix_date.'];
  }
  if (mode === 'ansi' && isAllowed({ ...cast, mode: 'legacy' })) {
    return ['CAST_WITH_CONF_SUGGESTION', 'Setting spark.sql.ansi.enabled to false allows it.'];
  }
  return ['CAST_WITHOUT_SUGGESTION', 'Convert the value with a function, or by way of another type.'];
}

/** CAST or TRY_CAST as the user wrote it. */
export function explicitCast(child: Expression, to: DataType, site: CallSite, isTry: boolean): Expression {
  const cast = bind(child, to, site, isTry);
  if (isAllowed(cast)) return castNode(child, cast, site);
  const [condition, advice] = refusal(cast);
  const reason = `Cannot cast ${sqlName(cast.from)} to ${sqlName(to)}. ${advice}`;
  throw new SparkError(`DATATYPE_MISMATCH.${condition}`, reason, { origin: site.origin });
}

/** Whether the cast, in any mode, cannot fail and keeps different values different and in their order. */
export function isLosslessCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (from.kind === 'float') return to.kind === 'double';
  if (isInterval(from) && isInterval(to)) {
    return from.kind === to.kind && UNIT_SIZES[to.end] <= UNIT_SIZES[from.end];
  }
  const shape = exactShape(from);
  if (!shape) return false;
  if (to.kind === 'decimal') return to.scale >= shape.scale && decimalFits(shape, to);
  if (to.kind === 'double') return shape.precision <= SAFE_DIGITS;
  if (to.kind === 'float') return shape.precision <= FLOAT_DIGITS;
  return isIntegral(to) && shape.scale === 0 && wholePartFits(from, to);
}
