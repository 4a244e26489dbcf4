import { locate, type Origin, SparkError, unsupported } from '../../common/errors.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { recognizer, tooComplex } from '../recognizer.js';
import { endOf, type Kind } from '../tokens.js';
import { type Gate, kindAt, peek } from './steps.js';

/** Everything after the parser walks trees recursively. This leaves room for a chain of 1,000 operators. */
const MAX_TREE_DEPTH = 1024;

/** Where the next token starts. A rule notes this first, to give its node an origin. */
export function position(): number {
  return peek().startOffset;
}

/** The text from `start` to the last token consumed. */
export function since(start: number): Origin {
  return { text: recognizer.state.text, start, end: endOf(peek(0)) };
}

export function nextTokenOrigin(): Origin {
  const { text } = recognizer.state;
  if (kindAt() === 'EOF') return { text, start: text.length, end: text.length };
  return { text, start: position(), end: endOf(peek()) };
}

/** Runs code that looks at what was parsed. An error from it points at the text since `start`. */
export function action<Result>(start: number, compute: () => Result): Result {
  if (recognizer.RECORDING_PHASE) return undefined as Result;
  try {
    return compute();
  } catch (error) {
    throw locate(error, since(start));
  }
}

/** An `action` that makes a node of the tree, with the text since `start` as its origin. */
export function node<Node extends object>(start: number, make: () => NoInfer<Node>): Node {
  return action(start, () => {
    const { heights } = recognizer.state;
    const made = make();
    const height = 1 + tallest(Object.values(made), heights);
    if (height > MAX_TREE_DEPTH) {
      throw tooComplex(`chains more than ${MAX_TREE_DEPTH} operators, joins or clauses`);
    }
    const located = { ...made, origin: since(start) };
    heights.set(located, height);
    return located;
  });
}

function tallest(values: readonly unknown[], heights: ReadonlyMap<unknown, number>): number {
  return values.reduce<number>(
    (most, value) =>
      Math.max(most, Array.isArray(value) ? tallest(value, heights) : (heights.get(value) ?? 0)),
    0,
  );
}

/** The node of an operator, or of a function that has a syntax of its own. */
export function call(
  start: number,
  name: string,
  args: readonly UnresolvedExpression[],
): UnresolvedExpression {
  return node(start, () => ({ kind: 'Function', name, args, isSyntax: true }));
}

/** Names the Spark feature that a token starts. */
export type Features = Readonly<Partial<Record<Kind, string>>>;

/** Stops at syntax that Spark has and Firesteel lacks, which would otherwise be reported as a mistake. */
export function refuse(features: Features, gate?: Gate): void {
  const feature = recognizer.RECORDING_PHASE ? undefined : features[kindAt()];
  if (feature && (!gate || gate())) throw unsupported(feature, undefined, nextTokenOrigin());
}

/** Stops at the next token if the gate is open: it starts something that Spark has an error of its own for. */
export function reject(gate: Gate, errorClass: string, reason: string): void {
  if (recognizer.RECORDING_PHASE || !gate()) return;
  throw new SparkError(errorClass, reason, { origin: nextTokenOrigin() });
}
