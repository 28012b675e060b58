// Feature annotations. The generator knows the selection, and fills what is absent with a name that nothing defines,
// so a program is refused if expansion keeps too much or too little.

export const SELECTED = new Set(['Red', 'Green']);
const FEATURES = [...SELECTED, 'Blue', 'Grey'];

const CONNECTIVES = {
  and: (a, b) => a && b,
  or: (a, b) => a || b,
};

function formula(g, depth) {
  if (!depth || g.chance(0.5)) {
    const text = g.pick(FEATURES);
    return { text, holds: SELECTED.has(text) };
  }
  const [word, combine] = g.pick(Object.entries(CONNECTIVES));
  const [a, b] = [formula(g, depth - 1), formula(g, depth - 1)];
  return { text: `(${a.text} ${word} ${b.text})`, holds: combine(a.holds, b.holds) };
}

function condition(g, wanted) {
  const { text, holds } = formula(g, 2);
  return holds === wanted ? `(${text})` : `(not ${text})`;
}

export const ABSENT = {
  declaration: 'val absent = unboundName',
  arm: '`Absent _ => unboundName',
  field: 'absent = unboundName',
  element: 'unboundName',
};

/** Declarations, arms, fields or elements: some get a condition that holds, and `absent` may come among them. */
export function annotated(g, items, absent) {
  if (!g.annotates || !items.length) return items;
  const kept = items.map((item) =>
    g.chance(0.2) && !item.startsWith('@') ? `@when ${condition(g, true)} ${item}` : item,
  );
  if (g.chance(0.3)) kept.splice(g.between(0, kept.length), 0, `@when ${condition(g, false)} ${absent}`);
  return kept;
}

/** An `@if` that gives `text`, which is an expression or a module expression. */
export function choice(g, text) {
  const skipped = g.times(0, 2, () => `@if ${condition(g, false)} then unboundName else `).join('');
  const isLast = skipped && g.chance(0.5);
  return `(${skipped}${isLast ? text : `@if ${condition(g, true)} then ${text} else unboundName`})`;
}
