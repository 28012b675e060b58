import { resolve, rowContents, type RowField, type Type, type TypeVariable } from '../../core/type.js';
import type { Label } from '../../syntax/ast.js';
import { GENERIC, MAX_TYPE_DEPTH, MAX_TYPE_NODES, TypeTooLarge, type Origin } from '../store.js';
import { newConstructed, newRow, newVariable } from './nodes.js';

/** Copies the generic part of types, keeping their sharing and their cycles. */
export class Substitution {
  private readonly copies = new Map<Type, Type>();

  /** `use` is noted on each constructor copied, so that a message can show the way that an exception takes. */
  constructor(
    private readonly use?: Origin,
    /** Whether to renew each variable when it is met, instead of all beforehand. */
    private readonly isLazy = false,
  ) {}

  renew(variables: readonly TypeVariable[], level: number): TypeVariable[] {
    return variables.map((variable) => {
      const known = this.copies.get(variable);
      if (known?.kind === 'variable') return known;
      const copy = newVariable(variable.sort, level, variable.lacks && new Map(variable.lacks));
      this.copies.set(variable, copy);
      return copy;
    });
  }

  apply(type: Type, level: number, depth = 0): Type {
    const node = resolve(type);
    if (node.level !== GENERIC) return this.atUse(node);
    const known = this.copies.get(node);
    if (known) return known;
    if (node.kind === 'variable' && this.isLazy) return this.renew([node], level)[0];
    if (node.kind === 'variable') throw new Error('A generic variable stands outside its scheme.');
    if (depth > MAX_TYPE_DEPTH || this.copies.size > MAX_TYPE_NODES) throw new TypeTooLarge();
    if (node.kind === 'row') {
      const contents = rowContents(node);
      const fields = new Map<Label, RowField>();
      const copy = newRow(node.sort, level, fields, contents.tail && this.apply(contents.tail, level), node.origin);
      this.copies.set(node, copy);
      for (const [label, field] of contents.fields) {
        const copied = this.apply(field.type, level, depth + 1);
        fields.set(label, { type: copied, origin: node.sort === 'sum' ? this.passedOn(field.origin) : field.origin });
      }
      return copy;
    }
    const parts: Type[] = [];
    const copy = newConstructed(node.kind, level, parts, this.shown(node.origin));
    this.copies.set(node, copy);
    for (const part of node.parts) parts.push(this.apply(part, level, depth + 1));
    return copy;
  }

  /** What comes from the library is shown where the user's code takes it. */
  private shown(origin: Origin | undefined): Origin | undefined {
    return (!origin || origin.source.isLibrary) && this.use && !this.use.source.isLibrary ? this.use : origin;
  }

  private atUse(node: Type): Type {
    if (node.kind === 'variable' || node.kind === 'row' || node.parts.length > 0) return node;
    const origin = this.shown(node.origin);
    return origin === node.origin ? node : newConstructed(node.kind, node.level, node.parts, origin);
  }

  private passedOn(origin: Origin | undefined): Origin | undefined {
    if (!origin || origin.role || !this.use) return origin;
    return { source: origin.source, start: origin.start, end: origin.end, via: { use: this.use, earlier: origin.via } };
  }
}
