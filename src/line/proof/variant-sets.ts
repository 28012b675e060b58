// Sets of variants as decision diagrams over the features that the code mentions. The model itself is never made a
// diagram: the solver says whether a set holds a valid variant.
import type { VariationalLogic } from '../../compiler/types/variational/graph.js';
import { ALL, Diagrams, NONE, type Diagram } from '../../logic/bdd.js';
import { diagramOf, formulaOf } from '../../logic/bdd-formula.js';
import type { Literal } from '../../logic/cnf.js';
import type { Formula } from '../../logic/formula.js';
import { Gates } from '../../logic/gates.js';
import { smallestModel } from '../../logic/smallest-model.js';
import { variableOf } from '../../model/encode.js';
import { namesWhere } from '../../model/feature-model.js';
import type { Reasoner } from '../../model/reasoner.js';

export class VariantSets extends Diagrams implements VariationalLogic {
  private readonly gates: Gates;
  private readonly literals: Map<Diagram, Literal>;
  private readonly possible = new Map<Diagram, boolean>([[NONE, false]]);
  private readonly converted = new WeakMap<Formula, Diagram>();

  constructor(
    private readonly reasoner: Reasoner,
    budget: number,
  ) {
    super(budget);
    this.gates = new Gates(reasoner.solver);
    this.literals = new Map([
      [NONE, this.gates.or([])],
      [ALL, this.gates.and([])],
    ]);
  }

  /** A formula that the model decides becomes a constant, so that code which no variant has is not even read. */
  of(formula: Formula): Diagram {
    let diagram = this.converted.get(formula);
    if (diagram === undefined) {
      diagram = diagramOf(this, formula);
      if (!this.isPossible(diagram)) diagram = NONE;
      else if (!this.isPossible(this.not(diagram))) diagram = ALL;
      this.converted.set(formula, diagram);
    }
    return diagram;
  }

  isPossible(diagram: Diagram): boolean {
    const possible = this.possible.get(diagram) ?? this.solve(diagram);
    this.possible.set(diagram, possible);
    return possible;
  }

  /** The features of a smallest valid variant in a set that has one. */
  example(diagram: Diagram): string[] {
    const { solver, model } = this.reasoner;
    const assumptions = [this.literalOf(diagram)];
    solver.solveNear(assumptions);
    const chosen = new Set(smallestModel(solver, model.features.length, assumptions));
    return namesWhere(model, (index) => chosen.has(index + 1));
  }

  /** A formula for the same valid variants, without the features that the model makes needless. */
  describe(diagram: Diagram): { formula: Formula; exact: boolean } {
    let short = diagram;
    for (const name of this.support(diagram)) {
      const [off, on] = [this.given(short, name, false), this.given(short, name, true)];
      const agrees = (other: Diagram): boolean => !this.isPossible(this.choose(other, this.not(diagram), diagram));
      short = [this.or(off, on), on, off].find(agrees) ?? short;
    }
    return formulaOf(this, short);
  }

  /** Gates stay in the solver and slow every later question, so one path through the diagram is tried first. */
  private solve(diagram: Diagram): boolean {
    const { solver, model } = this.reasoner;
    const path: Literal[] = [];
    let isOnlyPath = true;
    for (let at = diagram; at !== ALL;) {
      const { name, low, high } = this.top(at);
      isOnlyPath &&= low === NONE || high === NONE;
      path.push(low === NONE ? variableOf(model, name) : -variableOf(model, name));
      at = low === NONE ? high : low;
    }
    this.steps += path.length;
    return solver.solveNear(path) || (!isOnlyPath && solver.solveNear([this.literalOf(diagram)]));
  }

  private literalOf(diagram: Diagram): Literal {
    const { gates } = this;
    const never = this.literals.get(NONE);
    return this.fold(diagram, this.literals, (name, low, high) => {
      const variable = variableOf(this.reasoner.model, name);
      const sides = [
        [variable, high],
        [-variable, low],
      ].filter(([, side]) => side !== never);
      return gates.or(sides.map(([test, side]) => (-side === never ? test : gates.and([test, side]))));
    });
  }
}
