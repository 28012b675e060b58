import * as core from '../core/type.js';
import {
  BOOL,
  compound,
  computationOf,
  forall,
  INT,
  rowOf,
  STRING,
  typeVariable,
  type Compound,
  type Type,
  type TypeVariable,
} from './type.js';

/** Translates each node of Core's types once, so that sharing and cycles are kept. */
export class TypeTranslator {
  private readonly translated = new Map<core.Type, Type>();
  private readonly unfilled: (() => void)[] = [];

  type(type: core.Type): Type {
    const result = this.node(type);
    for (let fill = this.unfilled.pop(); fill; fill = this.unfilled.pop()) fill();
    return result;
  }

  types(types: readonly core.Type[]): Type[] {
    return types.map((type) => this.type(type));
  }

  /** The parts of a constructed type, in Core's order. */
  parts(type: core.Type): Type[] {
    return this.types(core.partsOf(type));
  }

  variables(variables: readonly core.TypeVariable[]): TypeVariable[] {
    return this.types(variables).map((type) => {
      if (type.kind !== 'variable') throw new Error(`A quantified variable stands for ${type.kind}.`);
      return type;
    });
  }

  scheme({ variables, type }: core.Scheme): Type {
    return forall(this.variables(variables), this.type(type));
  }

  private node(type: core.Type): Type {
    const node = core.resolve(type);
    let result = this.translated.get(node);
    if (!result) this.translated.set(node, (result = this.shell(node)));
    return result;
  }

  private shell(node: core.Type): Type {
    switch (node.kind) {
      case 'int':
        return INT;
      case 'bool':
        return BOOL;
      case 'string':
        return STRING;
      case 'variable':
        return typeVariable(node.sort === 'type' ? 'type' : 'row', node.lacks?.keys());
      case 'row':
        return this.row(node);
      case 'bytes':
      case 'list':
      case 'array':
      case 'record':
      case 'mutable':
      case 'sum':
        return this.later(node.kind, node, (parts) => parts);
      case 'function':
        return this.later('arrow', node, ([parameter, result, raises]) => [parameter, computationOf(result, raises)]);
      case 'cases':
        return this.later('record', node, ([row, result, raises]) => [
          compound('rowArrow', row, computationOf(result, raises)),
        ]);
    }
  }

  private later(kind: Compound['kind'], node: core.Constructed, arrange: (parts: Type[]) => Type[]): Type {
    const result = compound(kind);
    this.unfilled.push(() => result.parts.push(...arrange(node.parts.map((part) => this.node(part)))));
    return result;
  }

  private row(node: core.Row): Type {
    const result = rowOf([]);
    this.unfilled.push(() => {
      const { fields, tail } = core.rowContents(node);
      for (const [label, field] of fields) result.fields.set(label, this.node(field.type));
      result.tail = tail && this.node(tail);
    });
    return result;
  }
}
