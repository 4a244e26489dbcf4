/** Reads and writes that go on until they are whole. */
import { readSync, writevSync } from 'node:fs';

/** One call moves less than 2 GiB. */
const MOST_BYTES = 2 ** 30;
/** What `writev` takes at once on Linux and macOS. */
const MOST_PIECES = 1024;

export function readFully(descriptor: number, target: Uint8Array, position: number): void {
  for (let done = 0; done < target.length;) {
    const rest = target.subarray(done, done + MOST_BYTES);
    const count = readSync(descriptor, rest, 0, rest.length, position + done);
    if (count === 0) throw new Error('it is shorter than it was');
    done += count;
  }
}

/** Writes the pieces one after another, from where they lie. */
export function writeFully(descriptor: number, pieces: readonly Uint8Array[], position: number): void {
  for (let next = 0, skip = 0; next < pieces.length;) {
    const batch = [];
    for (
      let at = next, room = MOST_BYTES;
      at < pieces.length && room > 0 && batch.length < MOST_PIECES;
      at++
    ) {
      const start = at === next ? skip : 0;
      const isWhole = start === 0 && pieces[at].length <= room;
      const piece = isWhole ? pieces[at] : pieces[at].subarray(start, start + room);
      batch.push(piece);
      room -= piece.length;
    }
    const count = writevSync(descriptor, batch, position);
    position += count;
    for (skip += count; next < pieces.length && skip >= pieces[next].length; next++)
      skip -= pieces[next].length;
  }
}
