import { SparkError } from '../../../common/errors.js';
import { settings } from '../../../common/settings.js';
import { didYouMean } from '../../../common/suggest.js';
import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { castsImplicitly } from '../../../types/coercion.js';
import { INT, isIntegral, type MapType, type StructType } from '../../../types/data-type.js';
import { sqlName } from '../../cast/conversion.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite } from '../../declaration.js';
import { describeTypes, mismatch } from '../../mismatch.js';
import { arrayItem, mapValue, structField, structFields } from './access.js';
import { checkOrderable } from './parameters.js';

/** `child[key]` and `child.key`: a field of a struct or of an array's structs, an element, or a map's value. */
export function extractValue(child: Expression, key: Expression, site: CallSite): Expression {
  const { dataType } = child;
  const name = key.kind === 'Literal' && typeof key.value === 'string' ? key.value : undefined;
  switch (dataType.kind) {
    case 'struct':
      if (name !== undefined) return structField.resolve([child, positionOf(dataType, name, site)], site);
      throw new SparkError(
        'INVALID_EXTRACT_FIELD_TYPE',
        "A struct's field is chosen by its name. Write the name as a string literal.",
        { origin: site.origin },
      );
    case 'array':
      return dataType.element.kind === 'struct' && name !== undefined
        ? structFields.resolve([child, positionOf(dataType.element, name, site)], site)
        : arrayItem.resolve([child, asIndex(key, site)], site);
    case 'map':
      return mapValue.resolve([child, asKey(key, dataType, site)], site);
    default: {
      const reason = `Only a struct, an array or a map has parts to extract, but this is ${sqlName(dataType)}.`;
      throw new SparkError('INVALID_EXTRACT_BASE_FIELD_TYPE', reason, { origin: site.origin });
    }
  }
}

function positionOf(type: StructType, name: string, site: CallSite): Expression {
  return literal(positionOfField(type, name, site), INT);
}

export function positionOfField({ fields }: StructType, name: string, { session, origin }: CallSite): number {
  const caseSensitive = session?.config.get(settings.caseSensitive);
  const keyOf = (text: string): string => (caseSensitive ? text : text.toLowerCase());
  const names = fields.map((field) => field.name);
  const keys = names.map(keyOf);
  const position = keys.indexOf(keyOf(name));
  if (position < 0) {
    const advice = didYouMean(name, names) || ` Its fields are: ${names.join(', ')}.`;
    throw new SparkError('FIELD_NOT_FOUND', `The struct has no field \`${name}\`.${advice}`, { origin });
  }
  if (keys.includes(keyOf(name), position + 1)) {
    const reason = `The struct has several fields named \`${name}\`. CAST it to a struct whose names differ.`;
    throw new SparkError('AMBIGUOUS_REFERENCE_TO_FIELDS', reason, { origin });
  }
  return position;
}

function asIndex(key: Expression, site: CallSite): Expression {
  if (isIntegral(key.dataType) || key.dataType.kind === 'void') {
    // Spark takes the low 32 bits of a BIGINT, in ANSI mode too.
    return castTo(key, INT, { ...site, semantics: { ...site.semantics, ansi: false } });
  }
  throw mismatch(
    'UNEXPECTED_INPUT_TYPE',
    `An array's index must be an integer, but this is ${describeTypes(key)}.`,
    site,
  );
}

function asKey(key: Expression, type: MapType, site: CallSite): Expression {
  checkOrderable('[]', type.key, site);
  if (castsImplicitly(key.dataType, type.key, site.semantics.ansi)) return castTo(key, type.key, site);
  throw mismatch(
    'UNEXPECTED_INPUT_TYPE',
    `${describeTypes(key)} is no key of a ${sqlName(type)}. CAST it.`,
    site,
  );
}
