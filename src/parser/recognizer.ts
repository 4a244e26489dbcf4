import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
} from 'chevrotain';
import type { UnresolvedExpression, UnresolvedPlan } from '../plan/unresolved.js';
import { type Kind, kindOf, TOKEN_TYPES } from './tokens.js';

export type Parameter = { readonly expression: UnresolvedExpression } | { readonly plan: UnresolvedPlan };

export interface Parameters {
  readonly positional?: readonly Parameter[];
  readonly named?: ReadonlyMap<string, Parameter>;
}

export interface Input {
  readonly text: string;
  readonly tokens: IToken[];
  readonly parameters: Parameters;
}

/** What lasts for one parse. */
interface State extends Input {
  /** How many tokens after each `(` its `)` comes. */
  readonly groupLengths: ReadonlyMap<IToken, number>;
  /** The depth of the tree under each node built so far. */
  readonly heights: Map<unknown, number>;
  nesting: number;
  positionalMarkers: number;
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

const bodies = new Map<string, Body>();

const NOUNS: Partial<Record<Kind, string>> = { Name: 'a name', String: 'a string', Number: 'a number' };

const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => NOUNS[expected.name as Kind] ?? `\`${expected.name}\``,
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? '',
  buildEarlyExitMessage: () => '',
  buildNotAllInputParsedMessage: () => '',
};

/** Chevrotain's parser, opened up so that the rules can live in modules of their own. */
class Recognizer extends EmbeddedActionsParser {
  declare LA: EmbeddedActionsParser['LA'];
  declare consume: EmbeddedActionsParser['consume'];
  declare subrule: EmbeddedActionsParser['subrule'];
  declare option: EmbeddedActionsParser['option'];
  declare many: EmbeddedActionsParser['many'];
  declare or: EmbeddedActionsParser['or'];

  readonly methods = new Map<string, ParserMethod<unknown[], unknown>>();
  state = stateFor({ text: '', tokens: [], parameters: {} });
  private steps = 0;

  constructor(validate: boolean) {
    // One token of lookahead keeps the analysis of the grammar short. Gates look further where they must.
    super(TOKEN_TYPES, { maxLookahead: 1, skipValidations: !validate, errorMessageProvider: expectations });
    for (const [name, body] of bodies) {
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

/** Declares a rule of the grammar. Calling the result from another rule parses it. */
export function rule<Result, Args extends unknown[] = []>(
  name: string,
  body: (...args: Args) => Result,
): Rule<Result, Args> {
  if (bodies.has(name)) throw new Error(`Two grammar rules are named ${name}.`);
  bodies.set(name, body as unknown as Body);
  return ruleNamed(name);
}

export function ruleNamed<Result, Args extends unknown[] = []>(ruleName: string): Rule<Result, Args> {
  const call = (...ARGS: Args): Result =>
    recognizer.subrule(recognizer.stepNumber(), recognizer.methods.get(ruleName)!, { ARGS }) as Result;
  return Object.assign(call, { ruleName });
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
    return error ? { token: error.token, expected: error.message } : { value };
  } finally {
    recognizer.state = idle;
    recognizer.input = [];
  }
}

function stateFor(input: Input): State {
  const groupLengths = new Map<IToken, number>();
  const open: number[] = [];
  input.tokens.forEach((token, index) => {
    if (kindOf(token) === '(') open.push(index);
    const start = kindOf(token) === ')' ? open.pop() : undefined;
    if (start !== undefined) groupLengths.set(input.tokens[start], index - start);
  });
  return { ...input, groupLengths, heights: new Map(), nesting: 0, positionalMarkers: 0 };
}
