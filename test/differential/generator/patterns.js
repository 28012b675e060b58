import * as t from './types.js';

export const BRACES = { record: ['{', '}'], mutable: ['{|', '|}'], cases: ['`{', '}'] };

export const braced = (kind, items) => `${BRACES[kind][0]} ${items.join(', ')} ${BRACES[kind][1]}`;

export function named(g, type) {
  const text = g.fresh('x');
  return { text, entries: [{ text, type }] };
}

/** A pattern that cannot fail, and what it binds. It drops only data: other values may be the last of their type. */
export function pattern(g, type, depth = 2) {
  if (t.isData(type) && g.chance(0.05)) return { text: '_', entries: [] };
  if (!BRACES[type.kind] || !depth || g.chance(type.kind === 'record' && t.isTuple(type) ? 0.2 : 0.6))
    return named(g, type);
  const apart = fieldsPattern(g, type, depth);
  if (g.chance(0.9)) return apart;
  const whole = named(g, type);
  return { text: `(${whole.text} as ${apart.text})`, entries: [...whole.entries, ...apart.entries] };
}

function fieldsPattern(g, type, depth) {
  const { kind, row } = type;
  const entries = [];
  const part = (partType) => {
    const inner = pattern(g, partType, depth - 1);
    entries.push(...inner.entries);
    return inner.text;
  };
  if (t.isTuple(type) && g.chance(0.9)) {
    return { text: `(${[...row.fields].map((_, i) => part(row.fields.get(String(i + 1)))).join(', ')})`, entries };
  }
  const labels = g.shuffled(t.labelsOf(row)).filter(() => g.chance(0.7));
  const fieldType = (field) => (kind === 'cases' ? t.functionOf(field, type.result, type.raises) : field);
  const items = labels.map((label) => `${label} = ${part(fieldType(row.fields.get(label)))}`);
  const rest = { ...type, row: t.without(row, labels) };
  if (rest.row.tail || rest.row.fields.size || g.chance(0.2))
    items.push(t.isData(rest) && g.chance(0.3) ? '...' : `... = ${part(rest)}`);
  return { text: braced(kind, items), entries };
}
