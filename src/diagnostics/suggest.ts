import { distance } from 'fastest-levenshtein';

const sortedLetters = (word: string): string => [...word].sort().join('');

/** The candidate that `name` is most likely a typo of, if any is similar enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bound = Math.floor(wanted.length / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    const offered = candidate.toLowerCase();
    let edits = distance(wanted, offered);
    // Two swapped letters count as one typo, not two.
    if (edits === 2 && sortedLetters(wanted) === sortedLetters(offered)) edits = 1;
    if (edits < bound) [best, bound] = [candidate, edits];
  }
  return best;
}

/** A hint that offers a similar name, if there is one. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const near = nearest(name, candidates);
  return near === undefined ? undefined : `Did you mean '${near}'?`;
}

/** The few that `name` may be a typo of, the likeliest first. */
export function similarNames(name: string, candidates: readonly string[], most = 3): string[] {
  const near = most > 0 ? nearest(name, candidates) : undefined;
  return near === undefined
    ? []
    : [
        near,
        ...similarNames(
          name,
          candidates.filter((each) => each !== near),
          most - 1,
        ),
      ];
}
