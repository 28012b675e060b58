/** A tree of all kinds of group, with implications between features that lie near each other. */
export function madeUpModel(size) {
  let seed = size;
  const random = (below) => Math.floor(((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) / 2 ** 32) * below);
  const lines = ['features'];
  let count = 0;
  const grow = (budget, indent) => {
    lines.push(`${indent}F${count++}`);
    if (budget < 3) return;
    const kinds = budget > 200 ? ['optional'] : ['optional', 'mandatory', 'or', 'alternative'];
    lines.push(`${indent}\t${kinds[random(kinds.length)]}`);
    const width = Math.min(budget - 1, 2 + random(20));
    for (let i = 0; i < width; i++) grow(Math.ceil((budget - 1) / width), `${indent}\t\t`);
  };
  grow(size, '\t');
  lines.push('constraints');
  for (let from = 50; from < count - 50; from += 1 + random(20)) lines.push(`\tF${from} => F${from + 1 + random(40)}`);
  return `${lines.join('\n')}\n`;
}
