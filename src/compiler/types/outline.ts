// What a file defines, what it takes from other files, and which of its names it never uses. No types are needed.
import type * as ast from '../syntax/ast.js';
import { forEachChild, type Tree } from '../syntax/children.js';
import { declaredNames, patternNames } from './binders.js';
import { signatureKey, typeKey } from './definitions.js';
import { NestedNames } from './nested-names.js';
import { admitted, ALWAYS, NEVER, type Logic, type Presence } from './presence.js';
import { keyOf, namesTypes, type NamesTypes } from './written/top-level.js';

export interface Mention extends ast.Name {
  readonly when: Presence;
}

export interface FileOutline {
  /** Its modules, templates, types and signatures, each at its first definition. */
  readonly defines: ReadonlyMap<string, Mention>;
  /** The names that it does not bind itself, each at its first use. */
  readonly uses: ReadonlyMap<string, Mention>;
  /** Its `main`, or its one expression. */
  readonly entry: Mention | undefined;
  /** Names that no variant uses. */
  readonly unused: readonly Mention[];
}

interface Binder extends Mention {
  readonly shadows: Binder | undefined;
  /** The variants that have this binder or one that it shadows. */
  readonly bound: Presence;
  used: boolean;
}

class Walk {
  readonly defines = new Map<string, Mention>();
  readonly uses = new Map<string, Mention>();
  readonly entries = new Map<string, Mention>();
  readonly binders: Binder[] = [];
  private readonly scope = new NestedNames<Binder>();

  constructor(
    private readonly logic: Logic,
    private when: Presence,
  ) {}

  private note(mentions: Map<string, Mention>, name: ast.Name, when: Presence): void {
    const earlier = mentions.get(name.text);
    const wider = this.logic.or(earlier?.when ?? NEVER, when);
    if (wider !== earlier?.when)
      mentions.set(name.text, { text: name.text, span: (earlier ?? name).span, when: wider });
  }

  private bind(names: readonly ast.Name[], exported: boolean): void {
    for (const { text, span } of names) {
      const shadows = this.scope.get(text);
      const bound = this.logic.or(this.when, shadows?.bound ?? NEVER);
      const binder = { text, span, when: this.when, shadows, bound, used: exported };
      this.scope.set(text, binder);
      this.binders.push(binder);
    }
  }

  private use(name: ast.Name): void {
    const { logic, when } = this;
    const nearest = this.scope.get(name.text);
    // Which binder a use means takes a condition for each, so that is worked out only as far as one is still unused.
    let [rest, next] = [when, nearest];
    for (let binder = nearest; binder && rest !== NEVER; binder = binder.shadows) {
      if (!binder.used && logic.and(rest, binder.when) !== NEVER) {
        for (; next && next !== binder; next = next.shadows) rest = logic.without(rest, next.when);
        binder.used = logic.and(rest, binder.when) !== NEVER;
      }
      if (binder.when === ALWAYS || binder.when === when) break;
    }
    const free = logic.without(when, nearest?.bound ?? NEVER);
    if (free !== NEVER) this.note(this.uses, name, free);
  }

  private within(when: Presence, body: () => void): void {
    const outer = this.when;
    this.when = this.logic.and(outer, when);
    if (this.when !== NEVER) body();
    this.when = outer;
  }

  items<T extends ast.Item>(items: readonly T[], visit: (item: T) => void): void {
    for (const item of items) this.within(admitted(this.logic, item.when), () => visit(item));
  }

  private choice<T>({ branches, otherwise }: ast.Choice<T>, visit: (branch: T) => void): void {
    let rest = ALWAYS;
    for (const { condition, value } of branches) {
      const when = this.logic.of(condition.formula);
      this.within(this.logic.and(rest, when), () => visit(value));
      rest = this.logic.without(rest, when);
    }
    this.within(rest, () => visit(otherwise));
  }

  private under(patterns: readonly ast.Pattern[], body: ast.Expression): Binder[] {
    return this.scope.nested(() => {
      const first = this.binders.length;
      for (const pattern of patterns) this.types(pattern);
      for (const pattern of patterns) this.bind(patternNames(pattern), false);
      const bound = this.binders.slice(first);
      this.expression(body);
      return bound;
    });
  }

  /** Notes the names of types and signatures in a pattern, a type or a signature. */
  private types(tree: Tree | undefined): void {
    if (!tree) return;
    if (tree.kind === 'namedType') this.use({ ...tree.name, text: typeKey(tree.name.text) });
    if (tree.kind === 'namedSignature') this.use({ ...tree.name, text: signatureKey(tree.name.text) });
    forEachChild(tree, (child, when) => this.within(admitted(this.logic, when), () => this.types(child)));
  }

  /** An abbreviation may use itself, and a signature may not. */
  defineTypes(declaration: NamesTypes, atTop: boolean): void {
    const name = { ...declaration.name, text: keyOf(declaration) };
    if (declaration.kind === 'signature') this.types(declaration.signature);
    this.bind([name], true);
    if (declaration.kind === 'type') this.types(declaration.type);
    if (atTop) this.note(this.defines, name, this.when);
  }

  top(declaration: ast.TopDeclaration): void {
    if (namesTypes(declaration)) return;
    if (declaration.kind === 'val' || declaration.kind === 'fun') {
      this.declaration(declaration, false);
      const main = declaredNames(declaration).find(({ text }) => text === 'main');
      if (!main) return;
      this.note(this.entries, main, this.when);
      return this.use(main);
    }
    this.scope.nested(() => {
      const parameters = declaration.kind === 'template' ? declaration.parameters : [];
      for (const { signature } of [...parameters, declaration]) this.types(signature);
      this.bind(parameters, true);
      this.module(declaration.body);
    });
    this.bind([declaration.name], true);
    this.note(this.defines, declaration.name, this.when);
  }

  private declaration(declaration: ast.Declaration, exported: boolean): void {
    if (declaration.kind === 'type') return this.defineTypes(declaration, false);
    if (declaration.kind === 'val') {
      this.types(declaration.pattern);
      this.types(declaration.type);
      this.expression(declaration.value);
    }
    this.bind(declaredNames(declaration), exported);
    if (declaration.kind === 'val') return;
    for (const { name, clauses } of declaration.functions) {
      // A function that only calls itself is still unused.
      const own = this.scope.get(name.text);
      const used = own?.used ?? false;
      for (const { result } of clauses) this.types(result);
      const bound = clauses.flatMap(({ parameters, body }) => this.under(parameters, body));
      // Clauses read better when they name a parameter alike.
      const needed = new Set(bound.filter((binder) => binder.used).map(({ text }) => text));
      if (clauses.length > 1) for (const binder of bound) binder.used = needed.has(binder.text);
      if (own) own.used = used;
    }
    for (const { value } of declaration.cases) this.expression(value);
  }

  private structure(declarations: readonly ast.Declaration[]): void {
    this.scope.nested(() => this.items(declarations, (each) => this.declaration(each, true)));
  }

  private module(module: ast.ModuleExpression): void {
    switch (module.kind) {
      case 'structure':
        return this.structure(module.declarations);
      case 'name':
        return this.use({ text: module.name, span: module.span });
      case 'apply':
        this.use(module.template);
        return module.arguments.forEach((argument) => this.module(argument));
      case 'with':
      case 'where':
        this.module(module.base);
        return this.structure(module.declarations);
      case 'without':
        return this.module(module.base);
      case 'choice':
        return this.choice(module, (branch) => this.module(branch));
    }
  }

  private all(expressions: readonly (ast.Expression | undefined)[]): void {
    for (const expression of expressions) if (expression) this.expression(expression);
  }

  private arms(arms: readonly ast.CaseArm[]): void {
    this.items(arms, ({ pattern, body }) => this.under([pattern], body));
  }

  expression(node: ast.Expression): void {
    switch (node.kind) {
      case 'integer':
      case 'string':
      case 'boolean':
        return;
      case 'name':
        return this.use({ text: node.name, span: node.span });
      case 'let':
        return this.scope.nested(() => {
          this.items(node.declarations, (each) => this.declaration(each, false));
          this.expression(node.body);
        });
      case 'sequence':
        return this.items(node.steps, ({ value }) => this.expression(value));
      case 'if':
        return this.all([...node.branches.flatMap(({ test, value }) => [test, value]), node.otherwise]);
      case 'fn':
        return void this.under([node.pattern], node.body);
      case 'apply':
        return this.all([node.callee, node.argument]);
      case 'arithmetic':
        return this.all([node.first, ...node.steps.map(({ operand }) => operand)]);
      case 'compare':
        return this.all([node.left, node.right]);
      case 'concat':
      case 'andalso':
      case 'orelse':
        return this.all(node.operands);
      case 'foreign':
        return this.types(node.type);
      case 'typed':
        this.types(node.type);
        return this.expression(node.operand);
      case 'negate':
      case 'not':
      case 'isnull':
      case 'raise':
      case 'widen':
      case 'unhandle':
        return this.expression(node.operand);
      case 'list':
        this.items(node.elements, ({ value }) => this.expression(value));
        return this.all([node.tail]);
      case 'case':
        this.expression(node.subject);
        return this.arms(node.arms);
      case 'record':
        return this.items(node.fields, ({ value }) => this.expression(value));
      case 'where':
        return this.all([node.record, node.changes]);
      case 'select':
        return this.expression(node.record);
      case 'assign':
        return this.all([node.record, node.value]);
      case 'construct':
        return this.expression(node.payload);
      case 'cases':
        this.arms(node.catchAll ? [...node.arms, node.catchAll] : node.arms);
        return this.all([node.default]);
      case 'match':
        return this.all([node.sum, node.cases]);
      case 'try':
        this.expression(node.guarded);
        if (node.success) this.under([node.success.pattern], node.success.body);
        return this.arms([...node.handling, ...(node.catchAll ? [node.catchAll] : []), ...node.rehandling]);
      case 'choice':
        return this.choice(node, (branch) => this.expression(branch));
    }
  }
}

/** `when` gives the variants that have the file. */
export function outlineOf(file: ast.SourceFile, logic: Logic, when: Presence): FileOutline {
  const walk = new Walk(logic, when);
  walk.items(file.declarations.filter(namesTypes), (declaration) => walk.defineTypes(declaration, true));
  walk.items(file.declarations, (declaration) => walk.top(declaration));
  if (file.expression) walk.expression(file.expression);
  const entry = file.expression ? { text: '', span: file.expression.span, when } : walk.entries.get('main');
  return { defines: walk.defines, uses: walk.uses, entry, unused: walk.binders.filter(({ used }) => !used) };
}
