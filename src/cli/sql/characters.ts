/** Text as a terminal shows it. */
import stringWidth from 'string-width';

/** In UTF-16 units. No character in real use is longer. */
export const LONGEST_GRAPHEME = 64;

const PLAIN = /^[ -~]*$/;
const PIECE_LENGTH = 256;
const segmenter = new Intl.Segmenter();

/** Cuts between characters. On Node.js 20, segmenting takes time that grows with the square of a text's length. */
function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  while (text.length - start > PIECE_LENGTH) {
    // The very last unit may be half of a surrogate pair.
    const last = segmenter.segment(text.slice(start, start + PIECE_LENGTH)).containing(PIECE_LENGTH - 2);
    pieces.push(text.slice(start, (start += last?.index || PIECE_LENGTH)));
  }
  return [...pieces, text.slice(start)];
}

/** The characters as a reader sees them: an emoji with its modifiers, or a letter with its accents, is one. */
export function graphemes(text: string): string[] {
  if (PLAIN.test(text)) return text.split('');
  return piecesOf(text).flatMap((piece) => Array.from(segmenter.segment(piece), ({ segment }) => segment));
}

/** The number of columns that the text takes up. */
export function widthOf(text: string): number {
  return PLAIN.test(text) ? text.length : piecesOf(text).reduce((sum, piece) => sum + stringWidth(piece), 0);
}
