import { unsupported } from '../../../common/errors.js';
import type { Expression } from '../../../plan/expression.js';
import type { CallSite } from '../../declaration.js';

/** `child[key]` and `child.key`: a field of a struct or of an array's structs, an element, or a map's value. */
export function extractValue(_child: Expression, _key: Expression, site: CallSite): Expression {
  throw unsupported('subscripts', undefined, site.origin);
}
