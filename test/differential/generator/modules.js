// Modules and templates. `known` holds those of all files so far: `{ modules, templates }`.
import { ABSENT, annotated, choice } from './annotations.js';
import { declarations } from './declarations.js';
import { expression } from './expressions.js';
import { functionDeclaration, ownRaises } from './functions.js';
import { instantiation, quantifiers, randomType } from './random-types.js';
import { adding, quantifying } from './scope.js';
import * as t from './types.js';
import { specialised } from './uses.js';

const rootOf = ({ text }) => text.split('.')[0];
const structure = (lines) => `{{\n${lines.join('\n')}\n}}`;

export const qualified = ({ name, entries }) => entries.map((entry) => ({ ...entry, text: `${name}.${entry.text}` }));

function body(g, scope, depth, onlyValues = false) {
  const { lines, entries } = declarations(
    g,
    scope,
    depth,
    g.between(1, 2),
    onlyValues ? functionDeclaration : undefined,
  );
  return { text: structure(annotated(g, lines, ABSENT.declaration)), entries };
}

function derived(g, scope, depth, base) {
  const extend = () => {
    const more = body(g, scope, depth);
    return { text: `${base.text} with ${more.text}`, entries: [...base.entries, ...more.entries] };
  };
  const others = (name) => base.entries.filter((entry) => rootOf(entry) !== name);
  const replace = () => {
    const [name, type] = [rootOf(g.pick(base.entries)), randomType(g, scope, 1)];
    const text = `${base.text} where {{ val ${name} = ${expression(g, type, scope, depth - 1)} }}`;
    return { text, entries: [...others(name), { text: name, type }] };
  };
  const drop = () => {
    const name = rootOf(g.pick(base.entries));
    return { text: `(${base.text} without ${name})`, entries: others(name) };
  };
  return g.oneOf({ with: [2, extend], where: [2, replace], without: [1, drop] });
}

function application(g, scope, depth, { name, variables, parameters, entries }) {
  const chosen = instantiation(g, scope, variables);
  const supply = ({ text, type }) => `val ${text} = ${expression(g, t.substitute(type, chosen), scope, depth - 1)}`;
  const operands = parameters.map((needs) => structure(needs.map(supply)));
  return { text: `${name} (${operands.join(', ')})`, entries: entries.map((entry) => specialised(entry, chosen)) };
}

function moduleExpression(g, scope, depth, known, onlyValues) {
  const named = () => {
    const { name, entries } = g.recent(known.modules);
    return { text: name, entries };
  };
  const base = g.oneOf({
    structure: [2, () => body(g, scope, depth, onlyValues)],
    application: [6, () => application(g, scope, depth, g.recent(known.templates))],
    derivation: [1, () => derived(g, scope, depth, named())],
  });
  return g.chance(0.15) ? derived(g, scope, depth, base) : base;
}

export function moduleDeclaration(g, scope, depth, known) {
  const { text, entries } = moduleExpression(g, scope, depth, known, false);
  const module = { name: g.fresh('M'), entries };
  known.modules.push(module);
  return {
    lines: [`module ${module.name} = ${g.annotates && g.chance(0.4) ? choice(g, text) : text}`],
    entries: qualified(module),
  };
}

/** A template, and a module that applies it. What it needs of its arguments is monomorphic inside. */
export function templateDeclaration(g, scope, depth, known) {
  const { variables: exceptional, raises } = ownRaises(g, scope);
  const { variables: others, witnesses } = quantifiers(g, scope, raises, g.between(0, 1));
  const variables = [...exceptional, ...others];
  const open = quantifying(scope, variables);
  const operation = () => t.functionOf(randomType(g, open, 1), randomType(g, open, 1), raises);
  const types = [...witnesses, ...g.times(0, 2, () => (g.chance(0.6) ? operation() : randomType(g, open, 1)))];
  const needs = types.map((type) => ({ text: g.fresh('need'), type }));
  const parameters =
    needs.length > 1 && g.chance(0.3) ? [needs.slice(0, 1), needs.slice(1)] : needs.length ? [needs] : [];
  const names = parameters.map(() => g.fresh('P'));
  const inner = adding(
    open,
    parameters.flatMap((entries, i) => qualified({ name: names[i], entries })),
  );
  const own = moduleExpression(g, inner, depth, known, g.chance(0.5));
  const passesOn = names.length && own.text.startsWith('{{') && own.text.endsWith('\n}}') && g.chance(0.3);
  const template = {
    name: g.fresh('T'),
    variables,
    parameters,
    entries: [...(passesOn ? parameters[0] : []), ...own.entries],
  };
  const line = `template ${template.name} (${names.join(', ')}) = ${passesOn ? `${names[0]} with ` : ''}${own.text}`;

  const applied = application(g, scope, depth, template);
  const module = { name: g.fresh('M'), entries: applied.entries };
  known.templates.push(template);
  known.modules.push(module);
  return { lines: [line, `module ${module.name} = ${applied.text}`], entries: qualified(module) };
}
