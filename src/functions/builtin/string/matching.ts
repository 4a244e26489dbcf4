import { finderOf } from '../../../columnar/text-finder.js';
import { SparkError } from '../../../common/errors.js';
import { and, not, or } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { bytesOf, type Body } from '../../body.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { overload, rewrite, scalar, type Coercion } from '../../define.js';
import { asCall } from '../../display.js';
import {
  binary,
  boolean,
  constant,
  exactly,
  optional,
  string,
  variadic,
  type Parameter,
} from '../../parameters.js';
import { constantOf } from '../../signature.js';
import { likeSegments } from '../../text/like-pattern.js';
import { soughtParts, wildcardMatcher, type Segment } from '../../text/wildcards.js';
import { lower } from './basic.js';

type Text = string | Uint8Array;

/** Matches the first argument with the second, which is compiled again only when it changes. */
function matching<T extends Text>(
  known: T | undefined,
  segmentsOf: (pattern: T) => Segment[],
): Body<[Text, Text], boolean> {
  const segments = known === undefined ? [[]] : segmentsOf(known);
  let matches = wildcardMatcher(segments);
  if (known !== undefined) return { onBytes: matches, finder: finderOf(soughtParts(segments)) };
  let compiled: Text | undefined;
  return {
    onBytes(data, start, end, pattern) {
      if (pattern !== compiled) [matches, compiled] = [wildcardMatcher(segmentsOf(pattern as T)), pattern];
      return matches(data, start, end);
    },
  };
}

const BACKSLASH = '\\';
const likeParameters = [string, string, constant(optional(string, BACKSLASH))] as const;

const checkEscape: Coercion = (args, site) => {
  const escape = args.length > 2 ? constantOf(args[2], 'string', site) : BACKSLASH;
  if (typeof escape === 'string' && escape.length === 1) return args;
  const reason = "The escape of a LIKE pattern must be one constant character, as in ESCAPE '!'.";
  throw new SparkError('INVALID_ESCAPE_CHAR', reason, { origin: site.origin });
};

export const like = scalar({
  name: 'like',
  args: likeParameters,
  returns: boolean,
  summary: 'Whether a string fits a pattern in which `%` is any text and `_` any one character.',
  examples: { "'firesteel' LIKE 'f_re%'": 'true', "'50%' LIKE '%!%' ESCAPE '!'": 'true' },
  display: (_, [text, pattern, escape]) =>
    `${text} LIKE ${pattern}${escape === BACKSLASH ? '' : ` ESCAPE '${escape}'`}`,
  coerce: checkEscape,
  prepare: ({ constants: [, pattern, escape] }) => matching(pattern, (text) => likeSegments(text, escape!)),
});

export const ilike = rewrite({
  name: 'ilike',
  args: likeParameters,
  summary: 'LIKE without regard to case.',
  examples: { "'Firesteel' ILIKE '%STEEL'": 'true' },
  display: (name, args) => asCall(name, args.slice(0, 2)),
  coerce: checkEscape,
  expand: ([text, pattern, escape], site) =>
    like.resolve([lower.resolve([text], site), lower.resolve([pattern], site), escape], site),
});

/** A test for a part of a string or binary; `place` puts the part among empty segments. */
function partTest(
  place: (part: Segment) => Segment[],
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
): FunctionDeclaration {
  return scalar({
    ...about,
    overloads: [string, exactly(binary)].map((text: Parameter<Text>) =>
      overload({
        args: [text, text],
        returns: boolean,
        prepare: ({ constants }) => matching(constants[1], (part) => place(bytesOf(part))),
      }),
    ),
  });
}

export const startsWith = partTest((part) => [part, []], {
  name: 'startswith',
  summary: 'Whether a string or binary begins with another.',
  examples: { "startswith('flint', 'fl')": 'true' },
});

export const endsWith = partTest((part) => [[], part], {
  name: 'endswith',
  summary: 'Whether a string or binary ends with another.',
  examples: { "endswith('flint', 'fl')": 'false' },
});

export const contains = partTest((part) => [[], part, []], {
  name: 'contains',
  summary: 'Whether a string or binary has another in it.',
  examples: { "contains('flint', 'lin')": 'true' },
});

function quantifiedLike(
  combine: typeof and,
  test: (fits: Expression) => Expression,
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
): FunctionDeclaration {
  return rewrite({
    ...about,
    args: [string, string, variadic(string)],
    display: (name, [text]) => asCall(name, [text]),
    expand: ([text, ...patterns], site) =>
      combine(patterns.map((pattern) => test(like.resolve([text, pattern], site)))),
  });
}

export const likeAny = quantifiedLike(or, (fits) => fits, {
  name: 'likeany',
  summary: 'Whether a string fits at least one of the patterns.',
  examples: { "'flint' LIKE ANY ('s%', 'f%')": 'true' },
});

export const likeAll = quantifiedLike(and, (fits) => fits, {
  name: 'likeall',
  summary: 'Whether a string fits every one of the patterns.',
  examples: { "'flint' LIKE ALL ('s%', 'f%')": 'false' },
});

export const notLikeAny = quantifiedLike(or, not, {
  name: 'notlikeany',
  summary: 'Whether a string fails to fit at least one of the patterns.',
  examples: { "'flint' NOT LIKE ANY ('s%', 'f%')": 'true' },
});

export const notLikeAll = quantifiedLike(and, not, {
  name: 'notlikeall',
  summary: 'Whether a string fits none of the patterns.',
  examples: { "'flint' NOT LIKE ALL ('s%', 'f%')": 'false' },
});
