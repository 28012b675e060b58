// What the translation of one file knows: its variables, its index parameters, and the definition that it is in.
import type * as core from '../core/core.js';
import type { TypeVariable } from '../core/type.js';
import { Indices } from './indices.js';
import type { Term, Variable } from './lrec.js';
import type { Marker } from './marks.js';

type Entity = core.Variable | core.Template | core.Instance;

/** Values and templates are exported side by side, and may have equal names. */
export const templateKey = (name: string): string => `template ${name}`;

export const reference = (variable: Variable): Term => ({ kind: 'variable', variable });

export class Context {
  variableCount = 0;
  readonly imports = new Map<string, Variable>();
  readonly indices: Indices;
  /** The symbol of the function or definition being translated. */
  definition = '';
  private readonly variables = new Map<Entity, Variable>();

  constructor(
    ungeneralised: ReadonlyMap<TypeVariable, number>,
    /** Only for debugging. */
    readonly marker?: Marker,
  ) {
    this.indices = new Indices(() => this.fresh(), ungeneralised);
  }

  fresh(): Variable {
    return this.variableCount++;
  }

  bind(entity: Entity, variable = this.fresh()): Variable {
    this.variables.set(entity, variable);
    return variable;
  }

  lookUp(entity: Entity): Variable {
    const bound = this.variables.get(entity);
    if (bound !== undefined) return bound;
    if ('template' in entity) throw new Error(`An instance of ${entity.template.name} is used before it is made.`);
    if (entity.imported === undefined) throw new Error(`'${entity.name}' is used outside its scope.`);
    const name = 'needs' in entity ? templateKey(entity.imported) : entity.imported;
    if (!this.imports.has(name)) this.imports.set(name, this.fresh());
    return this.bind(entity, this.imports.get(name));
  }

  /** For code that Core does not name: `Module.function` for a definition, `Module.function.part` inside it. */
  symbol(name: string): string {
    const { definition } = this;
    if (!definition || !name) return definition || name;
    return definition === name || definition.endsWith(`.${name}`) ? definition : `${definition}.${name}`;
  }
}
