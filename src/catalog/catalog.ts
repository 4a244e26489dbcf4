import { SparkError, type Origin } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import type { LogicalPlan } from '../plan/logical.js';
import { nameKey, quoted } from './names.js';

export interface View {
  readonly name: string;
  /** Analysed when the view was made, so it outlives the views that it reads. */
  readonly plan: LogicalPlan;
}

/** The temporary views of one moment. A change gives a new catalog, so a query keeps the one it was given. */
export class Catalog {
  constructor(private readonly views: ReadonlyMap<string, View> = new Map()) {}

  findView(name: string, caseSensitive: boolean): View | undefined {
    return this.views.get(nameKey(name, caseSensitive));
  }

  viewNames(): string[] {
    return [...this.views.values()].map(({ name }) => name);
  }

  withView(view: View, caseSensitive: boolean): Catalog {
    return new Catalog(new Map(this.views).set(nameKey(view.name, caseSensitive), view));
  }

  withoutView(name: string, caseSensitive: boolean): Catalog {
    const views = new Map(this.views);
    views.delete(nameKey(name, caseSensitive));
    return new Catalog(views);
  }
}

export function tableNotFound(name: readonly string[], known: Iterable<string>, origin?: Origin): SparkError {
  const advice =
    didYouMean(name[name.length - 1], known) ||
    " Create a temporary view of that name, or read a file by its path in single quotes: FROM 'data.csv'.";
  const reason = `There is no table or view ${quoted(...name)}.${advice}`;
  return new SparkError('TABLE_OR_VIEW_NOT_FOUND', reason, { origin });
}
