/** The JSON form of a type, which Spark's `schema.json()` gives. */
import { JsonObject, type Json } from './syntax.js';

function member(json: Json | undefined, key: string): Json | undefined {
  return json instanceof JsonObject ? json.values[json.keys.indexOf(key)] : undefined;
}

function fieldDdl(field: Json): string | undefined {
  const [name, type] = [member(field, 'name'), ddlOfJsonType(member(field, 'type'))];
  return typeof name === 'string' && type ? `\`${name.replaceAll('`', '``')}\`: ${type}` : undefined;
}

function enclose(word: string, parts: readonly (string | undefined)[]): string | undefined {
  return parts.includes(undefined) ? undefined : `${word}<${parts.join(', ')}>`;
}

/** The same type in DDL; undefined if this is no type. */
export function ddlOfJsonType(json: Json | undefined): string | undefined {
  if (typeof json === 'string') return /^[\w ]+(?:\([\d, ]+\))?$/.test(json) ? json : undefined;
  const part = (key: string): string | undefined => ddlOfJsonType(member(json, key));
  const fields = member(json, 'fields');
  switch (member(json, 'type')) {
    case 'array':
      return enclose('ARRAY', [part('elementType')]);
    case 'map':
      return enclose('MAP', [part('keyType'), part('valueType')]);
    case 'struct':
      return Array.isArray(fields) ? enclose('STRUCT', fields.map(fieldDdl)) : undefined;
    default:
      return undefined;
  }
}
