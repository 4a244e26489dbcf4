/** Runs a user's optimizer rule over a plan, and lets through only what keeps the plan sound. */
import { replacementResolver } from '../../analyzer/replacements.js';
import { describeValue } from '../../common/arguments.js';
import { messageOf, SparkError } from '../../common/errors.js';
import { notSettling, type AddedRule } from '../../optimizer/added-rules.js';
import { describeWithoutIds } from '../../plan/describe-expression.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { freeVariablesOf, isNullable, semanticKey } from '../../plan/expression-properties.js';
import { rewriteUp } from '../../plan/expression-tree.js';
import { checkPlanSize } from '../../plan/limits.js';
import type { LogicalPlan, Shared } from '../../plan/logical.js';
import { planKey } from '../../plan/plan-key.js';
import { childrenOf, mapChildren, mapExpressions, outputOf } from '../../plan/plan-tree.js';
import type { Environment } from '../../plan/unresolved.js';
import { findFault, schemaText } from '../../plan/validate.js';
import { sameType, typeName } from '../../types/data-type.js';
import { admitsNullsOf } from '../../types/parts.js';
import type { Column } from '../column.js';
import { valueMapping } from '../values.js';
import { ExpressionWrapper, type ExpressionView } from './expression-view.js';
import { columnOf, PlanWrapper, type PlanView, type RuleTools } from './plan-view.js';

/** A rewrite of queries. Each method gives a replacement, or undefined to leave things as they are. */
export interface OptimizerRule {
  /** What errors call it. */
  readonly name: string;
  /** Runs it a single time, before the built-in rules, instead of in turn with them until nothing changes. */
  readonly once?: boolean;
  /** Gets each call and cast, innermost first. A replacement has the same type, and is null no more often. */
  expression?(expression: ExpressionView): Column | ExpressionView | undefined;
  /** Gets each node, children first. A replacement has the same columns. */
  plan?(node: PlanView): PlanView | undefined;
}

/** @internal */
export async function bindRule(rule: OptimizerRule, environment: Environment): Promise<AddedRule> {
  const resolve = await replacementResolver(environment);
  const run = new RuleRun(rule, { resolve, mapping: valueMapping({}, environment.config) });
  return { name: rule.name, once: rule.once ?? false, apply: (plan) => run.over(plan) };
}

/** A rule that doubles its own work in each round would take minutes to reach the last one. */
const MAX_REPLACEMENTS = 20_000;

class RuleRun {
  private replacements = 0;
  private readonly sources = new Map<number, LogicalPlan>();

  constructor(
    private readonly rule: OptimizerRule,
    private readonly tools: RuleTools,
  ) {}

  over(plan: LogicalPlan): LogicalPlan {
    this.sources.clear();
    return this.overTree(plan);
  }

  private overTree(plan: LogicalPlan, parent?: () => PlanView): LogicalPlan {
    const result = this.visit(plan, parent);
    if (result === plan) return plan;
    this.attempt(() => checkPlanSize(result));
    const fault = findFault(result);
    if (fault) throw this.invalid(`made a plan in which ${fault}. Build only on what the call is given.`);
    return result;
  }

  /** Shared rows are rewritten once, beneath their first reader, so that only the query's top lacks a parent. */
  private withSource(reader: Shared, asParent: () => PlanView): Shared {
    if (!this.sources.has(reader.id)) this.sources.set(reader.id, this.overTree(reader.source, asParent));
    const source = this.sources.get(reader.id)!;
    return source === reader.source ? reader : { ...reader, source };
  }

  private visit(original: LogicalPlan, parent?: () => PlanView): LogicalPlan {
    const asParent = (): PlanView => PlanWrapper.of(original, this.tools, parent);
    let node =
      original.kind === 'Shared'
        ? this.withSource(original, asParent)
        : mapChildren(original, (child) => this.visit(child, asParent));
    if (this.rule.expression) {
      const input = childrenOf(node).flatMap(outputOf);
      node = mapExpressions(node, (whole) => rewriteUp(whole, (part) => this.rewriteExpression(part, input)));
    }
    return this.rule.plan ? this.rewriteNode(node, parent) : node;
  }

  private rewriteExpression(part: Expression, input: readonly Attribute[]): Expression {
    const view = ExpressionWrapper.of(part, this.tools.mapping);
    if (view.kind !== 'call' && view.kind !== 'cast') return part;
    const given = this.attempt(() => this.rule.expression!(view));
    if (given === undefined || given === view) return part;
    const column = columnOf(given);
    if (!column)
      throw this.invalid(`gave ${describeValue(given)} for ${view.toString()}. Give a Column or undefined.`);
    const replacement = this.attempt(() => this.tools.resolve(column.expression, input));
    const fault = faultOf(replacement, part);
    if (fault)
      throw this.invalid(`replaced ${view.toString()} by ${describeWithoutIds(replacement)}, ${fault}`);
    if (semanticKey(replacement) === semanticKey(part)) return part;
    if (++this.replacements > MAX_REPLACEMENTS && !this.rule.once) throw notSettling(this.rule.name);
    return replacement;
  }

  private rewriteNode(node: LogicalPlan, parent?: () => PlanView): LogicalPlan {
    const given = this.attempt(() => this.rule.plan!(PlanWrapper.of(node, this.tools, parent)));
    const replacement = given === undefined ? node : PlanWrapper.nodeOf(given);
    if (replacement === node) return node;
    if (!replacement) {
      const advice = 'Give a node, such as `node.child` or `node.limit(10)`, or undefined.';
      throw this.invalid(`gave ${describeValue(given)} for a node. ${advice}`);
    }
    const idsOf = (plan: LogicalPlan): string => String(outputOf(plan).map(({ id }) => id));
    if (idsOf(replacement) !== idsOf(node)) {
      const change = `a node that gives (${schemaText(node)}) by one that gives other columns (${schemaText(replacement)})`;
      throw this.invalid(`replaced ${change}. A rule must keep the columns.`);
    }
    return planKey(replacement) === planKey(node) ? node : replacement;
  }

  private attempt<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (cause) {
      const reason = `The optimizer rule \`${this.rule.name}\` failed: ${messageOf(cause)}`;
      throw new SparkError('OPTIMIZER_RULE_FAILED.ERROR', reason, { cause });
    }
  }

  private invalid(what: string): SparkError {
    const reason = `The optimizer rule \`${this.rule.name}\` ${what}`;
    return new SparkError('OPTIMIZER_RULE_FAILED.INVALID_RESULT', reason);
  }
}

function faultOf(replacement: Expression, original: Expression): string | undefined {
  if (!sameType(replacement.dataType, original.dataType)) {
    const [is, was] = [replacement, original].map(({ dataType }) => typeName(dataType));
    return `which is ${is.toUpperCase()} instead of ${was.toUpperCase()}. Add .cast('${was}').`;
  }
  // The schema has been promised already, and a column that cannot be null has no room to say that it is.
  if (isNullable(replacement) && !isNullable(original))
    return 'which can be null where the original cannot. Wrap it in coalesce().';
  if (!admitsNullsOf(original.dataType, replacement.dataType))
    return 'whose elements or fields can be null where those of the original cannot.';
  const inReach = freeVariablesOf(original);
  if (freeVariablesOf(replacement).some((id) => !inReach.includes(id)))
    return "which reads a lambda's variable that is not in reach. Build only on what the call is given.";
  return undefined;
}
