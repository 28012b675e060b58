// What a program may allocate and keep. The runtime counts both in the run that collects at every allocation.

/** Neither level promises each byte: a rebuilt record or a sampled peak differs by a little. A fault multiplies. */
const FACTOR = 2;
const SLACK = 4096;

/** A step of the evaluator is a call, whose body may copy many records, or strings too short to be counted. */
const BYTES_PER_STEP = 1024;
/** Code without calls takes no steps, and runs once. */
const BYTES_PER_CHARACTER = 16;

/**
 * `plain` and `optimised` are the runtime's statistics; a run that ends in a fault has none. Both levels share the
 * translation to LRec, so the evaluator, which does not, gives the bound for -O0.
 */
export function excess({ steps, stringBytes, characters }, plain, optimised) {
  if (!plain || !optimised) return undefined;
  const checks = [
    [
      '-O0 allocates more than the work of the evaluator explains',
      plain.allocated,
      BYTES_PER_STEP * steps + stringBytes + BYTES_PER_CHARACTER * characters,
    ],
    ['optimised keeps more alive than -O0', optimised.live, FACTOR * plain.live + SLACK],
    ['optimised allocates more than -O0', optimised.allocated, FACTOR * plain.allocated + SLACK],
  ];
  const [kind, found, bound] = checks.find(([, bytes, most]) => bytes > most) ?? [];
  if (!kind) return undefined;
  const counts = ({ allocated, live }) => `${allocated} bytes allocated, at most ${live} live`;
  const detail = `${found} bytes, where ${bound} are allowed
evaluator  at most ${steps} steps
-O0        ${counts(plain)}
optimised  ${counts(optimised)}`;
  return { kind, detail };
}
