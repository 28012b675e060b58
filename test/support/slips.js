/** Gives a function from a bound to a number below it. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** The text with one token dropped, doubled, or replaced by another of the text. */
export function slip(text, { starts, ends }, random) {
  const [at, other] = [random(starts.length - 1), random(starts.length - 1)];
  const wordAt = (index) => text.slice(starts[index], ends[index]);
  const replacement = ['', `${wordAt(at)} ${wordAt(at)}`, wordAt(other)][random(3)];
  return text.slice(0, starts[at]) + replacement + text.slice(ends[at]);
}
