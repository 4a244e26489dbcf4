/**
 * The steps that rules are made of.
 *
 * Chevrotain learns the grammar by running each rule once without input, taking every branch. So a rule
 * takes the same steps whatever it reads (it branches with these functions, never with `if`), and it looks
 * at what the steps gave only inside a gate, an `action` or a `node`, none of which that first run calls.
 *
 * Since nearly every keyword can be a name, one token seldom settles whether an optional part is there. A
 * gate does, and Chevrotain's own lookahead picks among the alternatives of a `choice`.
 */
import { type IOrAlt, type IToken, tokenMatcher } from 'chevrotain';
import { recognizer, type Rule, rule } from '../recognizer.js';
import { type Kind, kindOf, TOKEN_TYPES } from '../tokens.js';

export { rule } from '../recognizer.js';

export type Gate = () => boolean;

/** The next token is at offset 1, and the last one consumed at 0. */
export function peek(offset = 1): IToken {
  return recognizer.LA(offset);
}

export function kindAt(offset = 1): Kind {
  return kindOf(peek(offset));
}

export function isAt(offset: number, ...kinds: Kind[]): boolean {
  for (const kind of kinds) if (!tokenMatcher(peek(offset++), TOKEN_TYPES[kind])) return false;
  return true;
}

/** Whether these tokens come next, in this order. */
export function at(...kinds: Kind[]): boolean {
  return isAt(1, ...kinds);
}

export function consume(kind: Kind): IToken {
  return recognizer.consume(recognizer.stepNumber(), TOKEN_TYPES[kind]);
}

/** Consumes the next token, which a gate has found to be one of these. */
export function consumeOneOf<Option extends Kind>(kinds: readonly Option[]): Option {
  if (!recognizer.RECORDING_PHASE)
    return kindOf(consume(kinds.find((kind) => at(kind)) ?? kinds[0])) as Option;
  recognizer.or(
    recognizer.stepNumber(),
    kinds.map((kind) => ({ ALT: () => consume(kind) })),
  );
  return kinds[0];
}

export function optional<Result>(gate: Gate, body: () => Result): Result | undefined {
  if (recognizer.RECORDING_PHASE) return recognizer.option(recognizer.stepNumber(), body);
  return gate() ? body() : undefined;
}

export function many(gate: Gate, body: () => void): void {
  if (recognizer.RECORDING_PHASE) recognizer.many(recognizer.stepNumber(), body);
  else while (gate()) body();
}

export function either<Result>(gate: Gate, first: () => Result, second: () => Result): Result {
  if (!recognizer.RECORDING_PHASE) return gate() ? first() : second();
  return recognizer.or(recognizer.stepNumber(), [{ GATE: gate, ALT: first }, { ALT: second }]);
}

/** If the tokens of `lead` come next, consumes them and then parses `body`. */
export function after<Result>(lead: readonly Kind[], body: () => Result): Result | undefined {
  return optional(
    () => at(...lead),
    () => {
      lead.forEach(consume);
      return body();
    },
  );
}

/** Consumes these tokens if they come next. */
export function accept(...kinds: Kind[]): boolean {
  return after(kinds, () => true) === true;
}

export function acceptOneOf<Option extends Kind>(...kinds: Option[]): Option | undefined {
  return optional(
    () => kinds.includes(kindAt() as Option),
    () => consumeOneOf(kinds),
  );
}

export function separated<Item>(separator: Kind, item: () => Item, gate = () => at(separator)): Item[] {
  const items = [item()];
  many(gate, () => {
    consume(separator);
    items.push(item());
  });
  return items;
}

export function commaList<Item>(item: () => Item): Item[] {
  return separated(',', item);
}

export function parenthesized<Result>(body: () => Result): Result {
  consume('(');
  const result = body();
  consume(')');
  return result;
}

/**
 * A rule that takes the first alternative that can start with the next token and whose gate, if it has one,
 * is open. When there is none, the error says that `expected` should have come.
 */
export function choice<Result, Args extends unknown[] = []>(
  name: string,
  expected: string,
  alternatives: readonly (((...args: Args) => Result) | readonly [Gate, (...args: Args) => Result])[],
): Rule<Result, Args> {
  const taking = (args: Args): IOrAlt<Result>[] =>
    alternatives.map((alternative) => {
      const [GATE, body] = typeof alternative === 'function' ? [undefined, alternative] : alternative;
      return { ...(GATE && { GATE }), ALT: args.length === 0 ? (body as () => Result) : () => body(...args) };
    });
  const plain = taking([] as unknown[] as Args);
  const decide = (...args: Args): Result =>
    recognizer.or<Result>(0, { DEF: args.length === 0 ? plain : taking(args), ERR_MSG: expected });
  return rule(name, decide, { hasAlternatives: true });
}
