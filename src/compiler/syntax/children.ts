import type {
  CaseArm,
  Condition,
  Expression,
  ModuleExpression,
  Pattern,
  Signature,
  Specification,
  TopDeclaration,
  Type,
} from './ast.js';

export type Tree = Expression | ModuleExpression | TopDeclaration | Pattern | Type | Signature | Specification;

/** Gets a child, and the `@when` of the item that it is, or is part of. */
export type Visitor = (child: Tree, when?: Condition) => void;

function visitArms(arms: readonly (CaseArm | undefined)[], visit: Visitor): void {
  for (const arm of arms) {
    if (!arm) continue;
    visit(arm.pattern, arm.when);
    visit(arm.body, arm.when);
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
    case 'typeVariable':
    case 'namedSignature':
    case 'lacksComponent':
    case 'passesComponents':
      return;
    case 'module':
      return visitAll([tree.signature, tree.body], visit);
    case 'template':
      return visitAll([...tree.parameters.map(({ signature }) => signature), tree.signature, tree.body], visit);
    case 'signature':
      return visit(tree.signature);
    case 'listedSignature':
      return visitAll([tree.extended, ...tree.items], visit);
    case 'type':
    case 'hasComponent':
    case 'aliasType':
    case 'foreign':
      return visit(tree.type);
    case 'constrainedType':
      return visitAll([tree.type, ...tree.clauses.map(({ variable }) => variable)], visit);
    case 'namedType':
      return visitAll(tree.arguments, visit);
    case 'listType':
      return visit(tree.element);
    case 'tupleType':
      return visitAll(tree.parts, visit);
    case 'recordType':
    case 'mutableType':
    case 'sumType':
      tree.fields.forEach(({ type, when }) => visit(type, when));
      return visitAll([tree.rest], visit);
    case 'functionType':
    case 'casesType':
      return visitAll([tree.parameter, tree.raises, tree.result], visit);
    case 'typed':
      return visitAll([tree.operand, tree.type], visit);
    case 'typedPattern':
      return visitAll([tree.pattern, tree.type], visit);
    case 'val':
      return visitAll([tree.pattern, tree.type, tree.value], visit);
    case 'fun':
      for (const { clauses } of tree.functions) {
        for (const { parameters, result, body } of clauses) visitAll([...parameters, result, body], visit);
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
      return tree.steps.forEach(({ value, when }) => visit(value, when));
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
    case 'concat':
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
    case 'case':
      visit(tree.subject);
      return visitArms(tree.arms, visit);
    case 'record':
    case 'mutable':
    case 'cases':
      if ('arms' in tree) {
        visitArms([...tree.arms, tree.catchAll], visit);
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
      return visitArms([...tree.handling, tree.catchAll, ...tree.rehandling], visit);
    default:
      return tree satisfies never;
  }
}
