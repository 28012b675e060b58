// Lists the names of a file, with the variants that have each. No types are needed, so errors do not disturb it.
import type * as ast from '../../compiler/syntax/ast.js';
import { forEachChild, type Tree } from '../../compiler/syntax/children.js';
import { patternNames } from '../../compiler/types/binders.js';
import { signatureKey, typeKey } from '../../compiler/types/definitions.js';
import { NestedNames } from '../../compiler/types/nested-names.js';
import type { Logic, Presence } from '../../compiler/types/presence.js';
import { namesTypes } from '../../compiler/types/written/top-level.js';
import type { Span } from '../../diagnostics/source.js';
import { labelsOf, regionsOf } from './labels-and-regions.js';
import type { Application, Binder, FileIndex, Shape, Use } from './names.js';

class Indexer {
  readonly index: FileIndex;
  private readonly scope = new NestedNames<Binder>();
  /** The starts of the labels of fields. A name in the same place is a pun. */
  private readonly labelled = new Set<number>();

  constructor(
    private readonly file: ast.SourceFile,
    private readonly logic: Logic,
    private when: Presence,
  ) {
    const regions = regionsOf(file, logic, when);
    this.index = { file, when, binders: [], uses: [], labels: [], applications: [], top: new Map(), regions };
  }

  run(): FileIndex {
    const { declarations, expression } = this.file;
    this.declarations(declarations.filter(namesTypes));
    this.declarations(declarations.filter((each) => !namesTypes(each)));
    if (expression) this.tree(expression);
    for (const [key, binder] of this.scope.entries()) this.index.top.set(key, binder);
    return this.index;
  }

  private under<T>(condition: ast.Condition | undefined, body: () => T): T {
    const outer = this.when;
    if (condition) this.when = this.logic.and(outer, this.logic.of(condition.formula));
    const result = body();
    this.when = outer;
    return result;
  }

  private branches<From, To>({ branches, otherwise }: ast.Choice<From>, visit: (branch: From) => To): To[] {
    const outer = this.when;
    const results = branches.map(({ condition, value }) => {
      const result = this.under(condition, () => visit(value));
      this.when = this.logic.without(this.when, this.logic.of(condition.formula));
      return result;
    });
    results.push(visit(otherwise));
    this.when = outer;
    return results;
  }

  private bind(kind: Binder['kind'], key: string, span: Span, more?: Partial<Binder>): Binder {
    const isPun = this.labelled.has(span.start);
    const binder = { kind, key, span, when: this.when, isPun, shadows: this.scope.get(key), ...more };
    if (kind !== 'item') this.scope.set(key, binder);
    this.index.binders.push(binder);
    return binder;
  }

  private use(key: string, span: Span, more?: Partial<Use>): Use {
    const local = more?.of ? undefined : this.scope.get(key);
    const use = { key, span, when: this.when, isPun: this.labelled.has(span.start), file: this.file, local, ...more };
    this.index.uses.push(use);
    return use;
  }

  private pattern(pattern: ast.Pattern, declaredAt?: number): Binder[] {
    this.tree(pattern, true);
    return patternNames(pattern).map(({ text, span }) => this.bind('value', text, span, { declaredAt }));
  }

  private clause(patterns: readonly ast.Pattern[], body: ast.Expression): void {
    this.scope.nested(() => {
      for (const pattern of patterns) this.pattern(pattern);
      this.tree(body);
    });
  }

  private arms(arms: readonly (ast.CaseArm | ast.Arm | undefined)[]): void {
    for (const arm of arms) if (arm) this.under(arm.when, () => this.clause([arm.pattern], arm.body));
  }

  private declarations(declarations: readonly ast.TopDeclaration[]): Binder[] {
    return declarations.flatMap((each) =>
      this.under(each.when, () => this.declaration(each, (each.when ?? each).span.start)),
    );
  }

  private declaration(declaration: ast.TopDeclaration, declaredAt: number): Binder[] {
    if (declaration.kind === 'fun') return this.functions(declaration, declaredAt);
    if (declaration.kind === 'val') {
      for (const part of [declaration.type, declaration.value]) if (part) this.tree(part);
      return this.pattern(declaration.pattern, declaredAt);
    }
    const {
      name: { text, span },
      span: whole,
    } = declaration;
    if (declaration.kind === 'type') {
      this.bind('type', typeKey(text), span, { declaredAt, whole });
      this.tree(declaration.type);
      return [];
    }
    if (declaration.kind === 'signature')
      return [
        this.bind('signature', signatureKey(text), span, {
          declaredAt,
          whole,
          shape: this.signature(declaration.signature),
        }),
      ];
    const parts = this.scope.nested(() => {
      const parameters = (declaration.kind === 'template' ? declaration.parameters : []).map((each) =>
        this.bind('parameter', each.text, each.span, { signature: each.signature && this.signature(each.signature) }),
      );
      const signature = declaration.signature && this.signature(declaration.signature);
      return { parameters, signature, shape: this.module(declaration.body) };
    });
    return [this.bind(declaration.kind, text, span, { declaredAt, ...parts })];
  }

  private functions({ functions, cases }: ast.FunctionDeclaration, declaredAt: number): Binder[] {
    // The others start at their `and`, which the search for a comment passes over.
    const binders = [...functions, ...cases].map(({ name }, at) =>
      this.bind('value', name.text, name.span, { declaredAt: at === 0 ? declaredAt : name.span.start }),
    );
    for (const { name, clauses } of functions) {
      for (const [at, { span, parameters, result, body }] of clauses.entries()) {
        if (at > 0) this.use(name.text, { ...span, end: span.start + name.text.length });
        if (result) this.tree(result);
        this.clause(parameters, body);
      }
    }
    for (const { value } of cases) this.tree(value);
    return binders;
  }

  private signature(signature: ast.Signature): Shape {
    if (signature.kind === 'namedSignature')
      return { kind: 'name', use: this.use(signatureKey(signature.name.text), signature.name.span) };
    const item = (each: ast.Specification): Binder[] => {
      const { text, span } = each.name;
      if (each.kind === 'hasComponent') this.tree(each.type);
      if (each.kind !== 'passesComponents')
        return [this.bind('item', text, span, { declaredAt: (each.when ?? each).span.start, whole: each.span })];
      const of: Shape = { kind: 'name', use: this.use(text, span) };
      for (const name of each.without) this.use(name.text, name.span, { of });
      return [];
    };
    const base = signature.extended && this.signature(signature.extended);
    return {
      kind: 'members',
      base,
      binders: signature.items.flatMap((each) => this.under(each.when, () => item(each))),
    };
  }

  private module(module: ast.ModuleExpression): Shape {
    if (module.kind === 'name') return { kind: 'name', use: this.use(module.name, module.span) };
    if (module.kind === 'choice')
      return { kind: 'choice', branches: this.branches(module, (each) => this.module(each)) };
    if (module.kind === 'apply') {
      const use = this.use(module.template.text, module.template.span);
      const application: Application = {
        kind: 'apply',
        use,
        arguments: module.arguments.map((each) => this.module(each)),
      };
      this.index.applications.push(application);
      return application;
    }
    if (module.kind === 'without') {
      const base = this.module(module.base);
      return {
        kind: 'without',
        base,
        keys: module.names.map(({ text, span }) => this.use(text, span, { of: base }).key),
      };
    }
    const base = module.kind === 'structure' ? undefined : this.module(module.base);
    const binders = this.scope.nested(() => this.declarations(module.declarations));
    if (module.kind === 'where')
      for (const each of binders) this.use(each.key, each.span, { of: base, when: each.when, replacedBy: each });
    return { kind: 'members', base, binders };
  }

  /** An expression or a type, or a pattern, whose names are no uses. */
  private tree(tree: Tree, isPattern = false): void {
    for (const { key, span, isMade, when } of labelsOf(tree)) {
      this.under(when, () => this.index.labels.push({ key, span, isMade, when: this.when }));
      this.labelled.add(span.start);
    }
    if (tree.kind === 'namedType') this.use(typeKey(tree.name.text), tree.name.span);
    if (isPattern || !this.scopedForm(tree as ast.Expression))
      forEachChild(tree, (child, when) => this.under(when, () => this.tree(child, isPattern)));
  }

  /** Says whether the expression is one that binds or uses names, and so has been visited here. */
  private scopedForm(node: ast.Expression): boolean {
    if (node.kind === 'name') this.use(node.name, node.span, { isValue: true });
    else if (node.kind === 'choice') this.branches(node, (each) => this.tree(each));
    else if (node.kind === 'fn') this.clause([node.pattern], node.body);
    else if (node.kind === 'let') this.scope.nested(() => (this.declarations(node.declarations), this.tree(node.body)));
    else if (node.kind === 'select' && node.record.kind === 'name' && !node.mutable) {
      const of: Shape = { kind: 'name', use: this.use(node.record.name, node.record.span) };
      this.use(node.label.text, node.label.span, { of, isPun: false });
    } else if (node.kind === 'case') {
      this.tree(node.subject);
      this.arms(node.arms);
    } else if (node.kind === 'cases') {
      this.arms([...node.arms, node.catchAll]);
      if (node.default) this.tree(node.default);
    } else if (node.kind === 'try') {
      this.tree(node.guarded);
      if (node.success) this.clause([node.success.pattern], node.success.body);
      this.arms([...node.handling, node.catchAll, ...node.rehandling]);
    } else return false;
    return true;
  }
}

export function indexFile(file: ast.SourceFile, logic: Logic, when: Presence): FileIndex {
  return new Indexer(file, logic, when).run();
}
