// What the programs of bench/programs and the SAL products are timed on.

/** The argument for each program. */
export const GROUPS = {
  'the first seven': {
    calls: 38,
    trees: 18,
    sort: 2000,
    records: 40_000_000,
    queens: 12,
    layers: 200_000,
    strings: 20_000,
  },
  'the next six': {
    machine: 100_000,
    maps: 1_500_000,
    lists: 60_000,
    parsers: 20_000,
    queues: 30_000,
    closures: 200_000,
  },
};

/** A term of 2^depth leaves, without `if0`, so that every product reads it. */
function largeTerm(depth, seed) {
  if (depth === 0) return seed % 3 === 0 ? String(seed) : 'xyz'[(seed >> 2) % 3];
  const [left, right] = [1, 2].map((step) => largeTerm(depth - 1, (seed * 7 + step) % 1009));
  return seed % 4 === 0 ? `(let ${'xyz'[seed % 3]} = ${left} in ${right})` : `(${left} + ${right})`;
}

export const salInput = () => `let x = 1 in let y = 2 in let z = 3 in ${largeTerm(16, 4)}\n`.repeat(20);
