// SAL once more, in JavaScript and by other means. Terms are arrays: [kind, ...parts].

export function randomTerm(below, depth, conditional) {
  const name = () => ['x', 'y', "let_1'"][below(3)];
  const part = () => randomTerm(below, depth - 1, conditional);
  const choice = depth === 0 ? below(3) : below(conditional ? 11 : 9);
  if (choice === 0) return ['var', name()];
  if (choice < 3) return ['num', [0n, 0n, 1n, 7n, BigInt(below(1e9))][below(5)]];
  if (choice < 6) return ['plus', part(), part()];
  return choice < 9 ? ['let', name(), part(), part()] : ['if0', part(), part(), part()];
}

export function firstUnbound([kind, ...parts], scope = []) {
  if (kind === 'num') return undefined;
  if (kind === 'var') return scope.includes(parts[0]) ? undefined : parts[0];
  if (kind === 'let') return firstUnbound(parts[1], scope) ?? firstUnbound(parts[2], [...scope, parts[0]]);
  return parts.map((part) => firstUnbound(part, scope)).find(Boolean);
}

export function valueOf([kind, a, b, c], scope = {}) {
  if (kind === 'num') return a;
  if (kind === 'var') return scope[a];
  if (kind === 'plus') return valueOf(a, scope) + valueOf(b, scope);
  if (kind === 'let') return valueOf(c, { ...scope, [a]: valueOf(b, scope) });
  return valueOf(valueOf(a, scope) === 0n ? b : c, scope);
}

export function optimised(term, features) {
  const [kind, a, b, c] = term.map((part) => (Array.isArray(part) ? optimised(part, features) : part));
  if (kind === 'plus' && a[0] === 'num' && b[0] === 'num' && features.includes('ConstantFolding'))
    return ['num', a[1] + b[1]];
  if (kind === 'if0' && a[0] === 'num' && features.includes('ShortCircuit')) return a[1] === 0n ? b : c;
  return [kind, a, b, c];
}

export function fullyBracketed([kind, a, b, c]) {
  if (kind === 'plus') return `(${fullyBracketed(a)}+${fullyBracketed(b)})`;
  if (kind === 'let') return `( let ${a}=${fullyBracketed(b)}\tin ${fullyBracketed(c)})`;
  return kind === 'if0' ? `if0(${[a, b, c].map(fullyBracketed)})` : String(a);
}

/** A sum is a row of operands. One needs brackets if it is a sum, or a `let` that is not the last. */
export function shown(term) {
  const [kind, a, b, c] = term;
  if (kind === 'let') return `let ${a} = ${shown(b)} in ${shown(c)}`;
  if (kind === 'if0') return `if0 (${[a, b, c].map(shown).join(', ')})`;
  if (kind !== 'plus') return String(a);
  const operands = (part) => (part[0] === 'plus' ? [...operands(part[1]), part[2]] : [part]);
  const needsBrackets = ([inner], at, all) => inner === 'plus' || (inner === 'let' && at < all.length - 1);
  return operands(term)
    .map((operand, at, all) => (needsBrackets(operand, at, all) ? `(${shown(operand)})` : shown(operand)))
    .join(' + ');
}
