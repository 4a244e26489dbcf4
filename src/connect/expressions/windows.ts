/** Sort orders, windows and their frames. */
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { SparkError } from '../../common/errors.js';
import type { FrameEdge, SortItem, WindowSpec } from '../../plan/unresolved.js';
import {
  Expression_SortOrderSchema,
  Expression_SortOrder_NullOrdering as NullOrdering,
  Expression_SortOrder_SortDirection as SortDirection,
  Expression_Window_WindowFrame_FrameType as FrameType,
  type Expression,
  type Expression_SortOrder,
  type Expression_Window_WindowFrame_FrameBoundarySchema as BoundarySchema,
} from '../proto/expressions_pb.js';
import type { Translate } from './context.js';
import { call, message } from './messages.js';

export function sortOrder(
  { child, ascending, nullsFirst }: SortItem,
  translate: Translate,
): Expression_SortOrder {
  return create(Expression_SortOrderSchema, {
    child: translate(child),
    direction: ascending ? SortDirection.ASCENDING : SortDirection.DESCENDING,
    nullOrdering: nullsFirst ? NullOrdering.SORT_NULLS_FIRST : NullOrdering.SORT_NULLS_LAST,
  });
}

export function windowed(
  windowFunction: Expression,
  window: WindowSpec | undefined,
  translate: Translate,
): Expression {
  if (!window) return windowFunction;
  const { partitionBy, order, frame } = window;
  if (frame) checkUnboundedSides(frame.start, frame.end);
  return message({
    case: 'window',
    value: {
      windowFunction,
      partitionSpec: partitionBy.map(translate),
      orderSpec: order.map((item) => sortOrder(item, translate)),
      frameSpec: frame && {
        frameType: frame.unit === 'rows' ? FrameType.ROW : FrameType.RANGE,
        lower: boundary(frame.start, translate),
        upper: boundary(frame.end, translate),
      },
    },
  });
}

/** The message says only "unbounded", so the server would take such a frame for the opposite one. */
function checkUnboundedSides(start: FrameEdge, end: FrameEdge): void {
  if ((start.side === 'following' && !start.offset) || (end.side === 'preceding' && !end.offset)) {
    throw new SparkError(
      'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_INVALID_BOUND',
      'A frame cannot start at Window.unboundedFollowing or end at Window.unboundedPreceding. Swap its edges.',
    );
  }
}

function boundary(
  { side, offset }: FrameEdge,
  translate: Translate,
): MessageInitShape<typeof BoundarySchema> {
  if (side === 'current') return { boundary: { case: 'currentRow', value: true } };
  if (!offset) return { boundary: { case: 'unbounded', value: true } };
  const distance = translate(offset);
  return {
    boundary: { case: 'value', value: side === 'preceding' ? call('negative', [distance]) : distance },
  };
}
