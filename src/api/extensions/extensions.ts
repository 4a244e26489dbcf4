import { badArgument, checkFlag, checkFunction, checkNotAsync, checkText } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { Column, toColumn, valueExpression, type ColumnOrValue } from '../column.js';
import type { SessionState } from '../session-state.js';
import { checkFunctionName } from '../udf-registration.js';
import { declarationOf, type DeclaredFunction } from './declared-function.js';
import { bindRule, type OptimizerRule } from './rule.js';

/** Adds to what a session can do. Data sources are added with `spark.dataSource`. */
export class SessionExtensions {
  readonly #state: SessionState;

  /** @internal */
  constructor(state: SessionState) {
    this.#state = state;
  }

  /** Adds a rule for every action from now on. It takes the place of a rule of the same name. */
  addOptimizerRule(rule: OptimizerRule): void {
    const name = nameOf('An optimizer rule', rule);
    if (rule.once !== undefined) checkFlag(`\`once\` of \`${name}\``, rule.once);
    const methods = (['expression', 'plan'] as const).filter((method) => rule[method] !== undefined);
    for (const method of methods) {
      const what = `\`${method}\` of \`${name}\``;
      checkNotAsync(what, checkFunction(what, rule[method]));
    }
    if (methods.length === 0) {
      const reason = `The optimizer rule \`${name}\` does nothing. Give it a method \`expression\` or \`plan\`.`;
      throw new SparkError('INVALID_PARAMETER_VALUE', reason);
    }
    this.#state.local('An optimizer rule').addedRules.set(name, (environment) => bindRule(rule, environment));
  }

  /** Gives whether the session had a rule of this name. */
  removeOptimizerRule(name: string): boolean {
    return this.#state.local('An optimizer rule').addedRules.delete(checkText('The name of a rule', name));
  }

  /** Makes a function callable from SQL, and gives it in the form for DataFrames, where a string names a column. */
  addFunction(declared: DeclaredFunction): (...args: ColumnOrValue[]) => Column {
    const name = checkFunctionName(nameOf('A declared function', declared));
    const callee = declarationOf(declared);
    this.#state.local('A function of your own').registerFunction(name, callee);
    return (...given) => {
      const args = given.map((arg) => valueExpression(typeof arg === 'string' ? toColumn(arg) : arg));
      return new Column({ kind: 'Function', name, callee, args });
    };
  }
}

function nameOf(what: string, given: { readonly name: string }): string {
  const name: unknown = typeof given === 'object' ? given?.name : undefined;
  if (typeof name === 'string' && name !== '') return name;
  throw badArgument('INVALID_PARAMETER_VALUE', what, 'an object with a `name`', given);
}
