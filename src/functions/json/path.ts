/** The paths of `get_json_object`. */
import { JsonObject, jsonText, type Json } from './syntax.js';

const EVERY = Symbol('every element');
/** A key, a position, or every element. */
type Step = string | number | typeof EVERY;

/** `raw` leaves a string unquoted, and `flat` also takes arrays apart. */
type Style = 'raw' | 'quoted' | 'flat';

const STEP = /\[(\d+)\]|(\[\*\])|\.(?!\*)\s*([^.[]+)|\['(?!\*')\s*([^']+)'\]/y;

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

/** Under a second wildcard an array without a match is still written, as `[]`, so texts do not imply a match. */
interface Outcome {
  readonly texts: readonly string[];
  readonly isMatch: boolean;
}

const NOTHING: Outcome = { texts: [], isMatch: false };

function together(outcomes: readonly Outcome[]): Outcome {
  return { texts: outcomes.flatMap(({ texts }) => texts), isMatch: outcomes.some(({ isMatch }) => isMatch) };
}

function follow(json: Json, style: Style, [step, ...rest]: readonly Step[]): Outcome {
  if (step === undefined) {
    if (Array.isArray(json) && style === 'flat')
      return together(json.map((element) => follow(element, style, [])));
    return { texts: [typeof json === 'string' && style === 'raw' ? json : jsonText(json)], isMatch: true };
  }
  if (typeof step === 'string') {
    if (!(json instanceof JsonObject)) return NOTHING;
    const values = json.values.filter((value, at) => json.keys[at] === step && value !== null);
    const outcomes = values.map((value) => follow(value, style, rest));
    return outcomes.find(({ isMatch }) => isMatch) ?? outcomes[0] ?? NOTHING;
  }
  if (!Array.isArray(json)) return NOTHING;
  if (step !== EVERY)
    return step < json.length ? follow(json[step], rest[0] === EVERY ? 'quoted' : style, rest) : NOTHING;
  const isDouble = rest[0] === EVERY;
  const each = json.map((element) =>
    follow(element, isDouble || style === 'flat' ? 'flat' : 'quoted', isDouble ? rest.slice(1) : rest),
  );
  const { texts, isMatch } = together(each);
  const keepsBrackets = isDouble || style === 'quoted' || each.filter((own) => own.isMatch).length > 1;
  if (keepsBrackets) return { texts: [`[${texts.join(',')}]`], isMatch };
  return isMatch ? { texts: [texts.join(',')], isMatch } : NOTHING;
}

export function textAt(json: Json, path: readonly Step[]): string | null {
  const { texts, isMatch } = follow(json, 'raw', path);
  return isMatch ? texts[0] : null;
}
