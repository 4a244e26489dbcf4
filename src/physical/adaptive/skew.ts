/** Cuts the oversized partitions of a shuffled join into pieces, each of which meets the other side's whole partition. */
import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import type { ShuffleSlice } from '../../rdd/lineage.js';
import type { JoinMethod } from '../strategies/join-choice.js';
import { mapCountOf, type Finished } from './stages.js';

/** Both sides are hash exchanges with equally many partitions. Gives undefined if neither is skewed. */
export function splitSkewed(
  probe: Finished,
  build: Finished,
  { mode, afterwards }: JoinMethod,
  config: Config,
): { probe: Finished; build: Finished } | undefined {
  // A side can be cut only if no row of the other side needs to know of all its matches.
  const probePieces = piecesOf(probe, afterwards === undefined, config);
  const buildPieces = piecesOf(build, mode === 'inner' || mode === 'track', config);
  const pairs = probePieces.flatMap((pieces, partition) =>
    pieces.flatMap((piece) => buildPieces[partition].map((other) => [piece, other])),
  );
  if (pairs.length === probePieces.length) return undefined;
  const reading = (exchange: Finished, side: number): Finished => ({
    ...exchange,
    partitioning: { count: pairs.length },
    stage: { ...exchange.stage, slices: pairs.map((pair) => pair[side]), reading: 'skewed' },
  });
  return { probe: reading(probe, 0), build: reading(build, 1) };
}

function piecesOf(exchange: Finished, mayCut: boolean, config: Config): ShuffleSlice[][] {
  const { slices, sizeOf } = exchange.stage;
  if (!mayCut) return slices.map((slice) => [slice]);
  const sizes = slices.map((slice) => sizeOf(slice).bytes);
  const median = sizes.toSorted((a, b) => a - b)[(sizes.length - 1) >> 1];
  const most = Math.max(median * config.get(settings.skewFactor), config.get(settings.skewThreshold));
  const target = Math.max(median, config.get(settings.advisoryPartitionBytes));
  return slices.map((slice, at) => (sizes[at] > most ? cut(exchange, slice, target) : [slice]));
}

/** Into runs of map tasks that wrote about `target` bytes. */
function cut(exchange: Finished, { partitions }: ShuffleSlice, target: number): ShuffleSlice[] {
  const pieces: ShuffleSlice[] = [];
  const maps = mapCountOf(exchange);
  let [from, bytes] = [0, 0];
  for (let map = 0; map < maps; map++) {
    const more = exchange.stage.sizeOf({ partitions, maps: [map, map + 1] }).bytes;
    if (bytes > 0 && more > 0 && bytes + more > target) {
      pieces.push({ partitions, maps: [from, map] });
      [from, bytes] = [map, 0];
    }
    bytes += more;
  }
  return [...pieces, { partitions, maps: [from, maps] }];
}
