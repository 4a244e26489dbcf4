import { SparkError } from '../../../common/errors.js';
import { compare, literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { isDeterministic } from '../../../plan/expression-properties.js';
import { arrayType, STRING } from '../../../types/data-type.js';
import { resolveCase } from '../../coerce.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { expansion, internal, overload, rewrite, scalar } from '../../define.js';
import { asCall } from '../../display.js';
import { mismatch } from '../../mismatch.js';
import {
  binary,
  exactly,
  int,
  nullable,
  optional,
  string,
  variadic,
  type Parameter,
  type TypedParameter,
} from '../../parameters.js';
import { between, charactersOf, checkLength } from '../../text/characters.js';
import { compiledOnce } from '../../text/compiled.js';

const bytes = exactly(binary);

function padding(
  atStart: boolean,
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
): FunctionDeclaration {
  return scalar({
    ...about,
    display(name, [text, length, pad], types) {
      const isDefaultByte = types.length === 2 && types[0].kind === 'binary';
      return asCall(name, [text, length, isDefaultByte ? "X'00'" : pad]);
    },
    overloads: [
      overload({
        args: [string, int, optional(string, ' ')],
        returns: string,
        apply(text, length, pad) {
          const characters = charactersOf(text);
          const missing = length - characters.length;
          if (missing <= 0 || pad === '') return between(characters, 0, Math.max(length, 0));
          checkLength(about.name, length);
          const unit = charactersOf(pad);
          const filling =
            pad.repeat(Math.floor(missing / unit.length)) + between(unit, 0, missing % unit.length);
          return atStart ? filling + text : text + filling;
        },
      }),
      overload({
        args: [bytes, int, optional(bytes, Uint8Array.of(0))],
        returns: binary,
        apply(data, length, pad) {
          if (length <= data.length || pad.length === 0) return data.slice(0, Math.max(length, 0));
          checkLength(about.name, length);
          const filling = Buffer.alloc(length - data.length, pad);
          return new Uint8Array(Buffer.concat(atStart ? [filling, data] : [data, filling]));
        },
      }),
    ],
  });
}

export const lpad = padding(true, {
  name: 'lpad',
  summary:
    'Cuts a string or binary to a length, or fills it up at the start: by default with spaces, or zero bytes.',
  examples: { "lpad('7', 3, '0')": '007', "lpad('flint', 2)": 'fl' },
});

export const rpad = padding(false, {
  name: 'rpad',
  summary:
    'Cuts a string or binary to a length, or fills it up at the end: by default with spaces, or zero bytes.',
  examples: { "rpad('go', 5, '.!')": 'go.!.', "hex(rpad(x'AB', 2))": 'AB00' },
});

export const space = scalar({
  name: 'space',
  args: [int],
  returns: string,
  summary: 'A string of `n` spaces.',
  examples: { "'a' || space(2) || 'b'": 'a  b' },
  apply(n) {
    checkLength('space', n);
    return ' '.repeat(Math.max(n, 0));
  },
});

/** Where what is kept before the overlay ends, and where what is kept after it starts. */
function overlaid(size: number, position: number, length: number): [end: number, start: number] {
  const after = position + length;
  return [Math.max(position - 1, 0), after < 0 ? Math.max(size + after, 0) : Math.max(after - 1, 0)];
}

export const overlay = scalar({
  name: 'overlay',
  summary:
    'Puts the second string or binary in place of a part of the first, by default one as long as itself.',
  examples: { "overlay('firewood' PLACING 'steel' FROM 5)": 'firesteel', "overlay('ac', 'b', 2, 0)": 'abc' },
  coerce(args, site) {
    const kinds = args.slice(0, 2).map(({ dataType }) => dataType.kind);
    if (kinds.filter((kind) => kind === 'binary').length !== 1) return args;
    throw mismatch('DATA_DIFF_TYPES', '`overlay` takes two strings or two binaries. CAST one of them.', site);
  },
  overloads: [
    overload({
      args: [string, string, int, optional(int, -1)],
      returns: string,
      apply(text, patch, position, length) {
        const characters = charactersOf(text);
        const [end, start] = overlaid(
          characters.length,
          position,
          length < 0 ? charactersOf(patch).length : length,
        );
        return between(characters, 0, end) + patch + between(characters, start);
      },
    }),
    overload({
      args: [bytes, bytes, int, optional(int, -1)],
      returns: binary,
      apply(data, patch, position, length) {
        const [end, start] = overlaid(data.length, position, length < 0 ? patch.length : length);
        return new Uint8Array(Buffer.concat([data.subarray(0, end), patch, data.subarray(start)]));
      },
    }),
  ],
});

export const replace = scalar({
  name: 'replace',
  args: [string, string, optional(string, '')],
  returns: string,
  summary: 'Replaces every occurrence of the second string by the third, or removes it.',
  examples: { "replace('1,200,000', ',')": '1200000', "replace('a.b', '.', '$&')": 'a$&b' },
  apply: (text, part, other) => (part === '' ? text : text.replaceAll(part, () => other)),
});

function translation(from: string, to: string): ReadonlyMap<string, string> {
  const targets = [...to];
  // The first mention of a character counts. For Spark, a zero character is the same as none.
  return new Map(
    [...from].map((source, i) => [source, targets[i]?.replace('\0', '') ?? ''] as const).reverse(),
  );
}

export const translate = scalar({
  name: 'translate',
  args: [string, string, string],
  returns: string,
  summary:
    'Replaces each character of the second string by the one at its place in the third, or removes it.',
  examples: { "translate('(1.5)', '.()', ',')": '1,5' },
  prepare() {
    const tableOf = compiledOnce((from) => compiledOnce((to) => translation(from, to)));
    return {
      apply(text, from, to) {
        const table = tableOf(from)(to);
        let result = '';
        for (const character of text) result += table.get(character) ?? character;
        return result;
      },
    };
  },
});

const textOrTexts: Parameter<string | readonly (string | null)[]> = {
  expected: 'STRING or ARRAY<STRING>',
  takes: (type) => string.takes(type.kind === 'array' ? type.element : type),
  convert(type, ansi) {
    if (type.kind !== 'array') return string.convert(type, ansi);
    return string.convert(type.element, ansi) && arrayType(STRING, type.containsNull);
  },
};

export const concatWs = scalar({
  name: 'concat_ws',
  args: [nullable(string), variadic(nullable(textOrTexts))],
  returns: string,
  addsNulls: ({ constants }) => typeof constants[0] !== 'string',
  summary:
    'Joins strings, and the elements of arrays of strings, with the first between them. It skips NULLs.',
  examples: { "concat_ws('-', 'a', NULL, array('b', 'c'))": 'a-b-c' },
  apply(separator, ...parts) {
    if (separator === null) return null;
    let text: string | undefined;
    for (const part of parts) {
      if (typeof part === 'string') text = text === undefined ? part : text + separator + part;
      else if (part)
        for (const one of part) if (one !== null) text = text === undefined ? one : text + separator + one;
    }
    return text ?? '';
  },
});

export const nthChoice = internal({
  name: 'nth_choice',
  overloads: [string, bytes].map((choice: TypedParameter) =>
    overload({
      args: [nullable(int), nullable(choice), variadic(nullable(choice))],
      returns: choice,
      addsNulls: true,
      prepare: ({ semantics }) => ({
        apply(n, ...choices) {
          if (n === null) return null;
          if ((n >= 1 && n <= choices.length) || !semantics.ansi) return choices[n - 1] ?? null;
          const reason = `\`elt\` has no choice ${n}: its choices count from 1 to ${choices.length}.`;
          throw new SparkError('INVALID_ARRAY_INDEX', reason);
        },
      }),
    }),
  ),
});

/** Computes only the choice that is taken, unless `n` would differ each time that it is tested. */
function choose([n, ...choices]: readonly Expression[], site: CallSite): Expression {
  if (!isDeterministic(n)) return nthChoice.resolve([n, ...choices], site);
  const tests = choices.map((_, i) => compare(n, '=', literal(i + 1, int.dataType)));
  const outOfRange = nthChoice.resolve([n, ...choices.map(({ dataType }) => literal(null, dataType))], site);
  return resolveCase(tests, choices, outOfRange, site);
}

export const elt = rewrite({
  name: 'elt',
  summary:
    'The `n`th of the strings or binaries after `n`. If there is none: an error, or NULL with ANSI mode off.',
  examples: { "elt(2, 'ash', 'oak', 'yew')": 'oak' },
  overloads: [string, bytes].map((choice: Parameter) =>
    expansion({ args: [int, choice, variadic(choice)], expand: choose }),
  ),
});
