import { distance } from 'fastest-levenshtein';

const MOST_SUGGESTIONS = 3;

/** A sentence, with a leading space, that offers the candidates nearest to `name`; empty when none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const wanted = name.toLowerCase();
  const near = [...new Set(candidates)]
    .map((candidate) => ({ candidate, edits: distance(wanted, candidate.toLowerCase()) }))
    .filter(({ candidate, edits }) => edits <= Math.max(2, Math.max(candidate.length, name.length) / 3))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ candidate }) => `\`${candidate}\``);
  return near.length === 0 ? '' : ` Did you mean ${near.join(' or ')}?`;
}
