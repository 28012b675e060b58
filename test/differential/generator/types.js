// The generator's own types. It builds each program along a typing derivation, so inference must accept it.
// A row is `{ fields: Map, tail }`. A variable is rigid in the definition that quantifies it.

export const INT = { kind: 'int' };
/** An int that is small enough to count a recursion down. */
export const COUNT = { kind: 'count' };
export const BOOL = { kind: 'bool' };
export const STRING = { kind: 'string' };

export const row = (fields = [], tail = undefined) => ({ fields: new Map(fields), tail });
export const listOf = (element) => ({ kind: 'list', element });
export const sumOf = (labels) => ({ kind: 'sum', row: labels });
export const tupleOf = (types) => ({ kind: 'record', row: row(types.map((type, i) => [String(i + 1), type])) });
export const functionOf = (parameter, result, raises) => ({ kind: 'function', parameter, result, raises });
export const casesOf = (labels, result, raises) => ({ kind: 'cases', row: labels, result, raises });
export const UNIT = tupleOf([]);

/** `sort` is `type`, or the kind of row that it ends: `record`, `mutable`, `sum` or `raises`. */
export const variable = (sort, lacks = []) => ({ kind: 'variable', sort, lacks });

const FIELDS = ['1', '2', '3', '10', 'a', 'b', 'k', 'm', 'Z', 'aa', 'x', 'z', 'module', "y'"];
const CONSTRUCTORS = ['A', 'B', 'C', 'K', 'M', 'Nil', 'Z', 'a', 'E', 'F', '1', 'Q'];
export const LABELS = { record: FIELDS, mutable: FIELDS, sum: CONSTRUCTORS, raises: ['A', 'E', 'F', 'M', 'Z'] };

export const without = ({ fields, tail }, labels) =>
  row(
    [...fields].filter(([label]) => !labels.includes(label)),
    tail,
  );
export const extended = ({ fields, tail }, more) => row([...fields, ...more], tail);
export const labelsOf = ({ fields }) => [...fields.keys()];

export function isTuple({ kind, row: { fields, tail } }) {
  return kind === 'record' && !tail && fields.size !== 1 && [...fields].every((_, i) => fields.has(String(i + 1)));
}

export function sameRow(a, b) {
  if (a.tail !== b.tail || a.fields.size !== b.fields.size) return false;
  return [...a.fields].every(([label, type]) => b.fields.has(label) && same(type, b.fields.get(label)));
}

/** Variables and recursive sums are equal only to themselves. */
export function same(a, b) {
  if (a === b) return true;
  if (a.kind !== b.kind || a.kind === 'variable' || a.recursive || b.recursive) return false;
  return (
    ['element', 'parameter', 'result'].every((part) => !a[part] || same(a[part], b[part])) &&
    ['row', 'raises'].every((part) => !a[part] || sameRow(a[part], b[part]))
  );
}

export function substituteRow({ fields, tail }, chosen) {
  const own = [...fields].map(([label, type]) => [label, substitute(type, chosen)]);
  return chosen.has(tail) ? extended(chosen.get(tail), own) : row(own, tail);
}

export function substitute(type, chosen) {
  if (type.kind === 'variable') return chosen.get(type) ?? type;
  if (type.recursive || !(type.row || type.element || type.raises)) return type;
  const result = { ...type };
  for (const part of ['element', 'parameter', 'result']) if (type[part]) result[part] = substitute(type[part], chosen);
  for (const part of ['row', 'raises']) if (type[part]) result[part] = substituteRow(type[part], chosen);
  return result;
}

/** Whether no function can hide in it. Only such values are assigned, so that state cannot tie a loop. */
export function isData(type) {
  if (type.recursive) return true;
  if (['function', 'cases', 'variable'].includes(type.kind)) return false;
  if (type.element) return isData(type.element);
  return !type.row || (!type.row.tail && [...type.row.fields.values()].every(isData));
}
