const FEW = 8;

/**
 * Turns simultaneous moves into a sequence. Moves whose destination nobody still reads go first; what is left are
 * cycles, and each is broken through `spare` (Rideau, Serpette and Leroy, "Tilting at windmills with Coq", 2008).
 */
export function sequenceMoves(
  to: readonly string[],
  from: readonly string[],
  spare: string,
  move: (to: string, from: string) => void,
): void {
  // Mostly the moves are few, and none overwrites what a later one reads.
  if (to.length <= FEW && to.every((destination, at) => destination === from[at] || !from.includes(destination, at))) {
    return to.forEach((destination, at) => move(destination, from[at]));
  }
  const pending = new Map<string, string>();
  const readers = new Map<string, number>();
  to.forEach((destination, index) => {
    if (destination === from[index]) return;
    pending.set(destination, from[index]);
    readers.set(from[index], (readers.get(from[index]) ?? 0) + 1);
  });

  const settle = (first: string): void => {
    for (let destination = first; !readers.get(destination);) {
      const source = pending.get(destination);
      if (source === undefined) return;
      move(destination, source);
      pending.delete(destination);
      readers.set(source, (readers.get(source) ?? 0) - 1);
      destination = source;
    }
  };
  for (const destination of pending.keys()) settle(destination);

  for (const [destination, source] of pending) {
    move(spare, source);
    pending.delete(destination);
    readers.set(source, 0);
    settle(source);
    move(destination, spare);
  }
}
