// A row-polymorphic value is a function of its indices, so each mention would evaluate it again, and a chain of values
// that mention each other twice would take exponential time. Here each is evaluated once for each list of indices.
// That is safe at any time after its definition, since a value has no effect. No code is copied: an instance whose
// indices are those of an enclosing value becomes a further parameter of that value.
import { reference } from './context.js';
import { type Home, Instances, type Mention, type Need, TooManyInstances } from './instances.js';
import type { Binding, FunctionTerm, Index, Program, Term, Variable } from './lrec.js';
import { Renamer } from './rename.js';

/** Beyond one for each variable of the program. */
const INSTANCE_BUDGET = 20_000;

/**
 * Which instances a value is given: all that it mentions, those outside its functions and branches, or none. With none,
 * there are no more instances than mentions.
 */
type Passed = 'all' | 'certain' | 'none';

const takesIndices = (term: Term): term is FunctionTerm & { role: 'indices' } =>
  term.kind === 'function' && term.role === 'indices';

const isInstantiation = (term: Term): term is Term & { kind: 'apply' } =>
  term.kind === 'apply' && term.arguments[0]?.kind === 'index';

const within = ({ bindings }: Home, body: Term): Term => (bindings.length > 0 ? { kind: 'let', bindings, body } : body);

class Sharer extends Renamer {
  /** The values whose instances are worth sharing: they do more than make a closure. */
  private readonly costly = new Set<Variable>();
  /** For a template and for its applications, the variables of the components. */
  private readonly components = new Map<Variable, readonly Term[]>();
  /** The homes at the starts of functions of indices. */
  private readonly starts = new Set<Home>();
  /** The homes below this rank are outside a function or a branch that is around the current term. */
  private certainFrom = 0;

  constructor(
    private readonly instances: Instances,
    private readonly passed: Passed,
  ) {
    super();
  }

  protected bind(variable: Variable): Variable {
    return variable;
  }

  protected use(variable: Variable): Variable {
    return variable;
  }

  protected index(index: Index): Index {
    return index;
  }

  override term(term: Term): Term {
    if (term.kind === 'let') return this.let(term);
    if (term.kind === 'variable')
      return this.instances.abstractions.has(term.variable) ? this.whole(term.variable) : term;
    if (isInstantiation(term)) return this.instantiation(term);
    if (this.passed === 'all' || !['function', 'cases', 'if'].includes(term.kind)) return super.term(term);
    const { certainFrom } = this;
    this.certainFrom = this.instances.newHome([]).rank;
    const copy = super.term(term);
    this.certainFrom = certainFrom;
    return copy;
  }

  private let({ bindings, body }: Term & { kind: 'let' }): Term {
    const parts: Binding[][] = [];
    for (const binding of bindings) {
      if (binding.kind !== 'value') {
        parts.push([this.binding(binding)]);
        continue;
      }
      const { variable, value } = binding;
      const copy = takesIndices(value) ? this.abstraction(variable, value) : this.term(value);
      parts.push([{ kind: 'value', variable, value: copy }]);
      const components = this.componentsOf(value);
      if (components) this.components.set(variable, components);
      if (components || this.costly.has(variable)) parts.push(this.instances.newHome([variable]).bindings);
    }
    const result = this.term(body);
    return { kind: 'let', bindings: parts.flat(), body: result };
  }

  private abstraction(variable: Variable, term: FunctionTerm): Term {
    const { parameters } = term;
    const needs: Need[] = [];
    const home = this.instances.newHome(parameters, this.passed === 'none' ? undefined : needs);
    this.starts.add(home);
    const body = within(home, this.term(term.body));
    if (needs.length > 0) this.instances.abstractions.set(variable, { parameters, needs });
    if (needs.length > 0 || !isCheap(body)) this.costly.add(variable);
    return {
      ...term,
      parameters: [...parameters, ...needs.map((need) => need.variable)],
      instances: needs.length,
      body,
    };
  }

  private componentsOf(term: Term): readonly Term[] | undefined {
    if (term.kind === 'variable') return this.components.get(term.variable);
    if (term.kind === 'apply') return this.componentsOf(term.callee);
    if (takesIndices(term)) return this.componentsOf(term.body);
    const isTemplate = term.kind === 'function' && term.role === 'template';
    return isTemplate && term.body.kind === 'let' && term.body.body.kind === 'record'
      ? term.body.body.fields
      : undefined;
  }

  private instantiation(term: Term & { kind: 'apply' }): Term {
    const mention = this.mentionIn(term);
    if (!mention) return super.term(term);
    const { instances } = this;
    const home = instances.homeOf(mention);
    if (!this.starts.has(home) || home.rank >= this.certainFrom) return reference(instances.variableFor(mention));
    if (this.passed === 'none') return super.term(term);
    const local = instances.newHome([]);
    return within(local, reference(instances.variableFor(mention, local)));
  }

  private mentionIn({ callee, arguments: given }: Term & { kind: 'apply' }): Mention | undefined {
    const indices = given.flatMap((argument) => (argument.kind === 'index' ? [argument.index] : []));
    if (callee.kind === 'variable')
      return this.costly.has(callee.variable) ? { source: callee.variable, indices } : undefined;
    if (callee.kind !== 'select') return undefined;
    const { size, index } = callee;
    const component = this.componentsOf(callee.record)?.[index.offset];
    if (component?.kind !== 'variable' || !this.costly.has(component.variable)) return undefined;
    const record = this.term(callee.record);
    return record.kind === 'variable' ? { source: record.variable, field: { size, index }, indices } : undefined;
  }

  /** The value as a function of its indices alone, as a template exports it. */
  private whole(source: Variable): Term {
    const { instances } = this;
    const parameters = instances.abstractions.get(source)!.parameters.map(() => instances.variableCount++);
    const home = instances.newHome(parameters);
    const instance = instances.variableFor({ source, indices: parameters.map((base) => ({ offset: 0, base })) });
    return { kind: 'function', name: 'instance', role: 'indices', parameters, body: within(home, reference(instance)) };
  }
}

/** Whether it only makes closures, or picks one of a recursive group. */
function isCheap(term: Term): boolean {
  if (term.kind === 'let') {
    const results = term.body.kind === 'record' ? term.body.fields : [term.body];
    return term.bindings.every(({ kind }) => kind === 'recursive') && results.every(({ kind }) => kind === 'variable');
  }
  if (term.kind === 'select') return isInstantiation(term.record);
  if (term.kind === 'cases') return !term.default;
  return term.kind === 'function' || term.kind === 'variable';
}

function share({ variableCount, body }: Program, passed: Passed, room: number): Program {
  const instances = new Instances(variableCount, room);
  const shared = new Sharer(instances, passed).term(body);
  return { variableCount: instances.variableCount, body: shared };
}

export function shareInstances(program: Program): Program {
  for (const passed of ['all', 'certain'] as const) {
    try {
      return share(program, passed, program.variableCount + INSTANCE_BUDGET);
    } catch (thrown) {
      if (!(thrown instanceof TooManyInstances)) throw thrown;
    }
  }
  return share(program, 'none', Infinity);
}
