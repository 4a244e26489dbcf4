/** The paths of `get_json_object`. */
import { JsonObject, jsonText, type Json } from './syntax.js';

const EVERY = Symbol('every element');
/** A key, a position, or every element. */
type Step = string | number | typeof EVERY;

/** `raw` leaves a string unquoted, and `flat` also takes arrays apart. */
type Style = 'raw' | 'quoted' | 'flat';

const STEP = /\[(\d+)\]|(\[\*\])|\.(?!\*)([^.[]+)|\['(?!\*')([^']+)'\]/y;

/** Undefined if it is malformed. */
export function parsePath(text: string): Step[] | undefined {
  if (!text.startsWith('$')) return undefined;
  const steps: Step[] = [];
  for (STEP.lastIndex = 1; STEP.lastIndex < text.length;) {
    const match = STEP.exec(text);
    if (!match) return undefined;
    steps.push(match[1] ? Number(match[1]) : match[2] ? EVERY : (match[3] ?? match[4]));
  }
  return steps;
}

/** The text of each match. */
function follow(json: Json, style: Style, [step, ...rest]: readonly Step[]): string[] {
  if (step === undefined) {
    if (Array.isArray(json) && style === 'flat') return json.flatMap((element) => follow(element, style, []));
    return [typeof json === 'string' && style === 'raw' ? json : jsonText(json)];
  }
  if (typeof step === 'string') {
    if (!(json instanceof JsonObject)) return [];
    const values = json.values.filter((value, at) => json.keys[at] === step && value !== null);
    return values.map((value) => follow(value, style, rest)).find(({ length }) => length > 0) ?? [];
  }
  if (!Array.isArray(json)) return [];
  if (step !== EVERY)
    return step < json.length ? follow(json[step], rest[0] === EVERY ? 'quoted' : style, rest) : [];
  const isDouble = rest[0] === EVERY;
  const each = json.map((element) =>
    follow(element, isDouble || style === 'flat' ? 'flat' : 'quoted', isDouble ? rest.slice(1) : rest),
  );
  const matches = each.filter(({ length }) => length > 0);
  if (matches.length === 0) return [];
  const text = matches.flat().join(',');
  return [matches.length === 1 && !isDouble && style !== 'quoted' ? text : `[${text}]`];
}

export function textAt(json: Json, path: readonly Step[]): string | null {
  return follow(json, 'raw', path)[0] ?? null;
}
