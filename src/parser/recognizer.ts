import {
  EmbeddedActionsParser,
  type ILookaheadStrategy,
  type IParserErrorMessageProvider,
  type IToken,
  LLkLookaheadStrategy,
  type ParserMethod,
} from 'chevrotain';
import { internalError, type Origin, SparkError } from '../common/errors.js';
import type { UnresolvedExpression, UnresolvedPlan, WindowSpec } from '../plan/unresolved.js';
import { type Kind, kindOf, TOKEN_TYPES } from './tokens.js';

export type Parameter =
  /** With `isList` it is a call of `array`, whose arguments make the list of an IN. */
  | { readonly expression: UnresolvedExpression; readonly isList?: boolean }
  | { readonly plan: UnresolvedPlan };

export interface Parameters {
  readonly positional?: readonly Parameter[];
  readonly named?: ReadonlyMap<string, Parameter>;
}

export interface Input {
  readonly text: string;
  readonly tokens: IToken[];
  /** The parameter of each marker that has one, by the offset of the marker. */
  readonly bindings: ReadonlyMap<number, Parameter>;
}

/** What lasts for one parse. */
interface State extends Input {
  /** How many tokens after each `(` its `)` comes. */
  readonly groupLengths: ReadonlyMap<IToken, number>;
  /** The depth of the tree under each node built so far. */
  readonly heights: Map<unknown, number>;
  /** The uses of named windows that no WINDOW clause has defined yet, in the order of the text. */
  readonly windowUses: WindowUse[];
  nesting: number;
}

/** A WINDOW clause comes after the uses of its names, so each starts with an empty `spec` that it fills in. */
export interface WindowUse {
  readonly name: string;
  readonly spec: WindowSpec;
  readonly origin: Origin;
}

export interface Failure {
  readonly token: IToken;
  /** What should have stood there, as a noun phrase; empty when there are too many answers. */
  readonly expected: string;
}

export interface Rule<Result, Args extends unknown[] = []> {
  (...args: Args): Result;
  readonly ruleName: string;
}

type Body = (...args: never[]) => unknown;

const rules = new Map<string, { readonly body: Body; readonly call: Body }>();

const NOUNS: Partial<Record<Kind, string>> = { Name: 'a name', String: 'a string', Number: 'a number' };

const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => NOUNS[expected.name as Kind] ?? `\`${expected.name}\``,
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? '',
  buildEarlyExitMessage: () => '',
  buildNotAllInputParsedMessage: () => '',
};

/** Works a decision's lookahead out when the decision is first met, since a statement meets few of them. */
class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation: ILookaheadStrategy['buildLookaheadForAlternation'] = (options) =>
    lazily(() => super.buildLookaheadForAlternation(options));

  override buildLookaheadForOptional: ILookaheadStrategy['buildLookaheadForOptional'] = (options) =>
    lazily(() => super.buildLookaheadForOptional(options));
}

function lazily<Args extends unknown[], Result>(
  build: () => (...args: Args) => Result,
): (...args: Args) => Result {
  let decide: ((...args: Args) => Result) | undefined;
  return (...args) => (decide ??= build()).apply(recognizer, args);
}

/** Chevrotain's parser, opened up so that the rules can live in modules of their own. */
class Recognizer extends EmbeddedActionsParser {
  declare LA: EmbeddedActionsParser['LA'];
  declare consume: EmbeddedActionsParser['consume'];
  declare subrule: EmbeddedActionsParser['subrule'];
  declare option: EmbeddedActionsParser['option'];
  declare many: EmbeddedActionsParser['many'];
  declare or: EmbeddedActionsParser['or'];

  readonly methods = new Map<string, ParserMethod<unknown[], unknown>>();
  state = stateFor({ text: '', tokens: [], bindings: new Map() });
  private steps = 0;

  constructor(validate: boolean) {
    // One token of lookahead keeps the analysis of the grammar short. Gates look further where they must.
    super(TOKEN_TYPES, {
      maxLookahead: 1,
      lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }),
      skipValidations: !validate,
      errorMessageProvider: expectations,
    });
    for (const [name, { body }] of rules) {
      this.methods.set(name, this.RULE(`${name}Rule`, body as (...args: unknown[]) => unknown));
    }
  }

  analyse(): void {
    this.performSelfAnalysis();
  }

  /** Chevrotain wants the steps of a rule to have different numbers, below 256, while it records them. */
  stepNumber(): number {
    return this.RECORDING_PHASE ? 1 + (this.steps++ % 255) : 0;
  }
}

/** Parsing is synchronous, so one instance serves every parse. It is built on first use. */
export let recognizer: Recognizer;

/** With `validate`, left recursion and ambiguous alternatives are errors, at some cost in time. */
export function buildRecognizer({ validate }: { validate: boolean }): void {
  recognizer = new Recognizer(validate);
  recognizer.analyse();
}

/**
 * Declares a rule of the grammar. Calling the result from another rule parses it.
 *
 * Chevrotain spends four stack frames on entering a rule, which would use the stack up long before the limit
 * on nesting. It needs to know the current rule only to find the lookahead for alternatives, so any other
 * rule is called directly.
 */
export function rule<Result, Args extends unknown[] = []>(
  ruleName: string,
  body: (...args: Args) => Result,
  { hasAlternatives = false } = {},
): Rule<Result, Args> {
  if (rules.has(ruleName)) throw internalError(`Two grammar rules are named ${ruleName}.`);
  const call = (...ARGS: Args): Result =>
    hasAlternatives || recognizer.RECORDING_PHASE
      ? (recognizer.subrule(recognizer.stepNumber(), recognizer.methods.get(ruleName)!, { ARGS }) as Result)
      : body(...ARGS);
  rules.set(ruleName, { body, call });
  return Object.assign(call, { ruleName });
}

export function ruleNamed<Result>(name: string): () => Result {
  return rules.get(name)!.call as () => Result;
}

/** Reads all of the input as one `start`. Faults other than those of syntax are thrown. */
export function recognize<Result>(start: Rule<Result>, input: Input): { value: Result } | Failure {
  if (!recognizer) buildRecognizer({ validate: false });
  const idle = recognizer.state;
  recognizer.state = stateFor(input);
  recognizer.input = input.tokens;
  try {
    const value = recognizer.methods.get(start.ruleName)!.call(recognizer) as Result;
    const [error] = recognizer.errors;
    if (error) return { token: error.token, expected: error.message };
    const [use] = recognizer.state.windowUses;
    if (use) throw undefinedWindow(use);
    return { value };
  } catch (error) {
    // The limit on nesting fits Node.js's default stack, but the caller may have used much of that.
    const isOverflow = error instanceof RangeError && error.message.includes('call stack');
    throw isOverflow ? tooComplex('nests too deep for the stack that is left') : error;
  } finally {
    recognizer.state = idle;
    recognizer.input = [];
  }
}

export function tooComplex(fault: string, origin?: Origin): SparkError {
  const reason = `The statement ${fault}. Split it into views or smaller expressions.`;
  return new SparkError('FAILED_TO_PARSE_TOO_COMPLEX', reason, { origin });
}

export function undefinedWindow({ name, origin }: WindowUse): SparkError {
  const reason = `There is no window \`${name}\`. Define it with WINDOW ${name} AS (...).`;
  return new SparkError('MISSING_WINDOW_SPECIFICATION', reason, { origin });
}

function stateFor(input: Input): State {
  const groupLengths = new Map<IToken, number>();
  const open: number[] = [];
  input.tokens.forEach((token, index) => {
    if (kindOf(token) === '(') open.push(index);
    const start = kindOf(token) === ')' ? open.pop() : undefined;
    if (start !== undefined) groupLengths.set(input.tokens[start], index - start);
  });
  return { ...input, groupLengths, heights: new Map(), windowUses: [], nesting: 0 };
}
