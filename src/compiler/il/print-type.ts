import type { Row, Type, TypeVariable } from './type.js';

/** A longer or deeper type gets a name, so that text stays linear in the size of the graph. */
const MAX_WIDTH = 60;
const MAX_DEPTH = 40;

/** Prints the types of one text. Those that are recursive or long are named, and listed by `definitions`. */
export class TypePrinter {
  private readonly texts = new Map<Type, string>();
  private readonly open = new Set<Type>();
  private readonly postponed: Type[] = [];
  private readonly namesByText = new Map<string, string>();
  private readonly lines: string[] = [];
  private variableCount = 0;
  private nameCount = 0;

  print(type: Type): string {
    const known = this.texts.get(type);
    if (known) return known;
    if (this.open.has(type)) return this.name(type);
    if (this.open.size > MAX_DEPTH && type.kind !== 'variable') {
      this.postponed.push(type);
      return this.name(type);
    }
    this.open.add(type);
    const text = this.spell(type);
    this.open.delete(type);
    const shown = this.texts.has(type) || text.length > MAX_WIDTH ? this.define(type, text) : text;
    this.texts.set(type, shown);
    return shown;
  }

  /** Variables as a `forall` or a type lambda binds them, each row with the labels that it lacks. */
  binders(variables: readonly TypeVariable[]): string {
    const binder = (variable: TypeVariable): string =>
      this.print(variable) + (variable.lacks.size ? `\\{${[...variable.lacks].join(', ')}}` : '');
    return variables.map(binder).join(' ');
  }

  definitions(): readonly string[] {
    for (const type of this.postponed) this.define(type, this.spell(type));
    this.postponed.length = 0;
    return this.lines;
  }

  private name(type: Type): string {
    const name = `t${++this.nameCount}`;
    this.texts.set(type, name);
    return name;
  }

  private define(type: Type, text: string): string {
    const alike = this.namesByText.get(text);
    const name = this.texts.get(type) ?? alike ?? this.name(type);
    if (name !== alike) this.lines.push(`type ${name} = ${text}`);
    this.namesByText.set(text, name);
    return name;
  }

  private operand(type: Type): string {
    const text = this.print(type);
    return (type.kind === 'arrow' || type.kind === 'forall') && text.includes(' ') ? `(${text})` : text;
  }

  private row({ fields, tail }: Row): string {
    const items = [...fields].map(([label, type]) => `${label}: ${this.print(type)}`);
    return (tail ? [...items, this.print(tail)] : items).join(', ');
  }

  /** A row where no brackets of a record or a sum are around it. */
  argument(type: Type): string {
    return type.kind === 'row' ? `(${this.print(type)})` : this.print(type);
  }

  private spell(type: Type): string {
    switch (type.kind) {
      case 'int':
      case 'bool':
      case 'string':
      case 'bytes':
      case 'answer':
        return type.kind;
      case 'variable':
        return `'${type.sort === 'row' ? 'r' : 'a'}${++this.variableCount}`;
      case 'list':
      case 'array':
        return `${this.operand(type.parts[0])} ${type.kind}`;
      case 'arrow':
        return `${this.operand(type.parts[0])} -> ${this.print(type.parts[1])}`;
      case 'record':
        return `{${this.print(type.parts[0])}}`;
      case 'mutable':
        return `{|${this.print(type.parts[0])}|}`;
      case 'sum':
        return `<${this.print(type.parts[0])}>`;
      case 'row':
        return this.row(type);
      case 'rowArrow':
        return `${this.argument(type.parts[0])} >-> ${this.operand(type.parts[1])}`;
      case 'forall':
        return `forall ${this.binders(type.variables)}. ${this.print(type.body)}`;
    }
  }
}
