// Between formulas and decision diagrams.
import { ALL, NONE, type Diagram, type Diagrams } from './bdd.js';
import { and, FALSE, feature, not, or, TRUE, type Formula } from './formula.js';

export function diagramOf(diagrams: Diagrams, formula: Formula): Diagram {
  const of = (part: Formula): Diagram => diagramOf(diagrams, part);
  switch (formula.kind) {
    case 'constant':
      return formula.value ? ALL : NONE;
    case 'feature':
      return diagrams.variable(formula.name);
    case 'not':
      return diagrams.not(of(formula.operand));
    case 'and':
      return formula.operands.reduce((all, operand) => diagrams.and(all, of(operand)), ALL);
    case 'or':
      return formula.operands.reduce((any, operand) => diagrams.or(any, of(operand)), NONE);
    case 'atMostOne': {
      let [none, atMostOne] = [ALL, ALL];
      for (const operand of formula.operands.map(of))
        [none, atMostOne] = [diagrams.without(none, operand), diagrams.choose(operand, none, atMostOne)];
      return atMostOne;
    }
    case 'implies':
      return diagrams.choose(of(formula.left), of(formula.right), ALL);
    case 'excludes':
      return diagrams.not(diagrams.and(of(formula.left), of(formula.right)));
    case 'iff': {
      const [left, right] = [of(formula.left), of(formula.right)];
      return diagrams.choose(left, right, diagrams.not(right));
    }
  }
}

const MAX_TERMS = 64;

type Term = ReadonlyMap<string, boolean>;

const literal = (name: string, value: boolean): Formula => (value ? feature(name) : not(feature(name)));

function termDiagram(diagrams: Diagrams, term: Term): Diagram {
  return diagramOf(diagrams, and(Array.from(term, ([name, value]) => literal(name, value))));
}

/** Prime implicants that cover `diagram`, or the first few if it needs too many. */
function cover(diagrams: Diagrams, diagram: Diagram): { terms: Term[]; complete: boolean } {
  const terms: Term[] = [];
  let rest = diagram;
  while (rest !== NONE && terms.length < MAX_TERMS) {
    const path: [string, boolean][] = [];
    for (let at = rest; at !== ALL;) {
      const { name, low, high } = diagrams.top(at);
      path.unshift([name, high !== NONE]);
      at = high !== NONE ? high : low;
    }
    const term = new Map(path);
    for (const [name] of path) {
      const wider = new Map(term);
      wider.delete(name);
      if (diagrams.without(termDiagram(diagrams, wider), diagram) === NONE) term.delete(name);
    }
    terms.unshift(term);
    rest = diagrams.without(rest, termDiagram(diagrams, term));
  }
  return { terms, complete: rest === NONE };
}

/** A short formula for a diagram. If none is found, `exact` is false and the formula holds for only a part of it. */
export function formulaOf(diagrams: Diagrams, diagram: Diagram): { formula: Formula; exact: boolean } {
  if (diagram <= ALL) return { formula: diagram === ALL ? TRUE : FALSE, exact: true };
  for (const [decided, join] of [
    [NONE, and],
    [ALL, or],
  ] as const) {
    // Literals that settle the whole on their own are taken out in front.
    const factors: Formula[] = [];
    let rest = diagram;
    for (const name of diagrams.support(diagram)) {
      const settling = [false, true].find((value) => diagrams.given(rest, name, value) === decided);
      if (settling === undefined) continue;
      factors.push(literal(name, settling === (decided === ALL)));
      rest = diagrams.given(rest, name, !settling);
    }
    if (factors.length === 0) continue;
    const { formula, exact } = formulaOf(diagrams, rest);
    return { formula: join([...factors, formula]), exact };
  }
  const [sum, product] = [cover(diagrams, diagram), cover(diagrams, diagrams.not(diagram))];
  const size = (terms: readonly Term[]): number => terms.reduce((total, term) => total + term.size, 0);
  const literals = (term: Term, sign: boolean): Formula[] =>
    Array.from(term, ([name, value]) => literal(name, value === sign));
  if (product.complete && (!sum.complete || size(product.terms) < size(sum.terms))) {
    return { formula: and(product.terms.map((term) => or(literals(term, false)))), exact: true };
  }
  const terms = sum.complete ? sum.terms : sum.terms.slice(-1);
  return { formula: or(terms.map((term) => and(literals(term, true)))), exact: sum.complete };
}
