// Gives each constructor of the whole program its tag and its representation.
import type { Arm, Program, Term } from '../../lrec/lrec.js';
import type { Label } from '../../syntax/ast.js';
import type { Constructor, Representation } from '../anf.js';

/** A label that nothing constructs is absent: its arms cannot run. */
export function chooseConstructors(program: Program, maxInlineFields: number): Map<Label, Constructor> {
  const representations = new Map<Label, Representation>();
  // Labels that are matched together get neighbouring tags, which keeps jump tables dense.
  const matched = new Set<Label>();
  const waiting = [program.body];
  const visit = (term: Term | undefined): void => {
    if (term) waiting.push(term);
  };
  const visitArm = (arm: Arm): void => {
    matched.add(arm.label);
    visit(arm.body);
  };
  for (let term = waiting.pop(); term; term = waiting.pop()) {
    if (term.kind === 'construct') {
      const wanted = representationFor(term.size, maxInlineFields);
      representations.set(term.label, (representations.get(term.label) ?? wanted) === wanted ? wanted : 'boxed');
    }
    visitChildren(term, visit, visitArm);
  }
  const constructors = new Map<Label, Constructor>();
  for (const label of new Set([...matched, ...representations.keys()])) {
    const representation = representations.get(label);
    if (representation) constructors.set(label, { label, tag: constructors.size, representation });
  }
  return constructors;
}

function representationFor(size: number | undefined, maxInlineFields: number): Representation {
  if (size === undefined || size > maxInlineFields) return 'boxed';
  return size === 0 ? 'immediate' : 'inline';
}

function visitChildren(term: Term, visit: (child: Term | undefined) => void, visitArm: (arm: Arm) => void): void {
  switch (term.kind) {
    case 'integer':
    case 'string':
    case 'variable':
    case 'index':
      return;
    case 'primitive':
      return term.operands.forEach(visit);
    case 'arithmetic':
      for (const step of term.steps) visit(step.operand);
      return visit(term.first);
    case 'list':
      term.elements.forEach(visit);
      return visit(term.tail);
    case 'if':
      for (const { test, value } of term.branches) [test, value].forEach(visit);
      return visit(term.otherwise);
    case 'let':
      for (const binding of term.bindings) {
        if (binding.kind === 'recursive') for (const member of binding.members) visit(member.value);
        else if (binding.kind !== 'forward') visit(binding.value);
      }
      return visit(term.body);
    case 'function':
      return visit(term.body);
    case 'apply':
      term.arguments.forEach(visit);
      return visit(term.callee);
    case 'record':
      return term.fields.forEach(visit);
    case 'extend':
    case 'update':
      for (const slot of term.slots) visit(slot.value);
      return visit(term.record);
    case 'remove':
    case 'select':
      return visit(term.record);
    case 'assign':
      return [term.record, term.value].forEach(visit);
    case 'construct':
      return visit(term.payload);
    case 'cases':
      term.arms.forEach(visitArm);
      return visit(term.default);
    case 'match':
      return [term.sum, term.cases].forEach(visit);
    case 'raise':
      return visit(term.exception);
    case 'try':
      term.arms.forEach(visitArm);
      return [term.guarded, term.success?.body, term.catchAll?.body].forEach(visit);
  }
}
