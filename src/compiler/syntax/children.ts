import type { Arm, CatchAll, Condition, Expression, ModuleExpression, Pattern, TopDeclaration } from './ast.js';

export type Tree = Expression | ModuleExpression | TopDeclaration | Pattern;

/** Gets a child, and the `@when` of the item that it is, or is part of. */
export type Visitor = (child: Tree, when?: Condition) => void;

function visitArms(arms: readonly (Arm | CatchAll)[], visit: Visitor): void {
  for (const { pattern, body, when } of arms) {
    visit(pattern, when);
    visit(body, when);
  }
}

function visitAll(trees: readonly (Tree | undefined)[], visit: Visitor): void {
  for (const tree of trees) if (tree) visit(tree, 'when' in tree ? tree.when : undefined);
}

/** Visits the trees directly inside `tree`. */
export function forEachChild(tree: Tree, visit: Visitor): void {
  switch (tree.kind) {
    case 'integer':
    case 'string':
    case 'boolean':
    case 'name':
    case 'wildcard':
      return;
    case 'module':
    case 'template':
      return visit(tree.body);
    case 'val':
      return visitAll([tree.pattern, tree.value], visit);
    case 'fun':
      for (const { clauses } of tree.functions) {
        for (const { parameters, body } of clauses) visitAll([...parameters, body], visit);
      }
      return tree.cases.forEach(({ value }) => visit(value));
    case 'structure':
      return visitAll(tree.declarations, visit);
    case 'with':
    case 'where':
      return visitAll('base' in tree ? [tree.base, ...tree.declarations] : [tree.record, tree.changes], visit);
    case 'without':
      return visit(tree.base);
    case 'choice':
      return visitAll([...tree.branches.map(({ value }) => value), tree.otherwise], visit);
    case 'let':
      return visitAll([...tree.declarations, tree.body], visit);
    case 'sequence':
      return visitAll(tree.steps, visit);
    case 'if':
      return visitAll([...tree.branches.flatMap(({ test, value }) => [test, value]), tree.otherwise], visit);
    case 'fn':
      return visitAll([tree.pattern, tree.body], visit);
    case 'apply':
      return visitAll('callee' in tree ? [tree.callee, tree.argument] : tree.arguments, visit);
    case 'arithmetic':
      visit(tree.first);
      return tree.steps.forEach(({ operand }) => visit(operand));
    case 'compare':
    case 'as':
      return visitAll([tree.left, tree.right], visit);
    case 'andalso':
    case 'orelse':
      return visitAll(tree.operands, visit);
    case 'negate':
    case 'not':
    case 'isnull':
    case 'raise':
    case 'widen':
    case 'unhandle':
      return visit(tree.operand);
    case 'list':
      for (const element of tree.elements) {
        if ('kind' in element) visit(element);
        else visit(element.value, element.when);
      }
      return visitAll([tree.tail], visit);
    case 'listCase':
      return visitAll([tree.list, tree.empty, tree.head, tree.tail, tree.nonEmpty], visit);
    case 'record':
    case 'mutable':
    case 'cases':
      if ('arms' in tree) {
        visitArms(tree.arms, visit);
        return visitAll([tree.default], visit);
      }
      if ('mutable' in tree) return tree.fields.forEach(({ value, when }) => visit(value, when));
      return visitAll([...tree.fields.map(({ pattern }) => pattern), tree.rest], visit);
    case 'select':
      return visit(tree.record);
    case 'assign':
      return visitAll([tree.record, tree.value], visit);
    case 'construct':
      return visit(tree.payload);
    case 'match':
      return visitAll([tree.sum, tree.cases], visit);
    case 'try':
      visitAll([tree.guarded, tree.success?.pattern, tree.success?.body], visit);
      return visitArms([...tree.handling, ...(tree.catchAll ? [tree.catchAll] : []), ...tree.rehandling], visit);
    default:
      return tree satisfies never;
  }
}
