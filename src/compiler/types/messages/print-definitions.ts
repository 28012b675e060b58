// What `check --types` prints.
import type { Definitions, ModuleType, TemplateType } from '../definitions.js';
import { childrenOf, resolve, type Scheme, type TypeVariable } from '../../core/type.js';
import { printInFull, weakNames, type Names } from './print-type.js';

export interface PrintedDefinition {
  readonly kind: 'val' | 'module' | 'template';
  readonly name: string;
  readonly type: string;
}

function printScheme({ type }: Scheme, weak: Names): string {
  return printInFull([type], weak)[0];
}

function braces(lines: readonly string[]): string {
  return lines.length === 0 ? '{{ }}' : `{{\n${lines.map((line) => `  ${line}\n`).join('')}}}`;
}

function printModule({ components }: ModuleType, weak: Names): string {
  const listed = [...components].filter(([, { value }]) => !value.unlisted);
  return braces(listed.map(([name, { value }]) => `val ${name} : ${printScheme(value.scheme, weak)}`));
}

/** An application that computes something is not generalised, so the template's variables are weak in its result. */
function weakInResult({ core, needs, signature }: TemplateType): TypeVariable[] {
  if (core.pure) return [];
  const reached = new Set(signature.schemes.slice(needs.length).map(({ type }) => resolve(type)));
  for (const node of reached) for (const child of childrenOf(node)) reached.add(resolve(child));
  return signature.variables.filter((variable) => reached.has(variable));
}

function printTemplate(template: TemplateType, weak: Names): string {
  const { parameters, needs, exports, signature, passes, hidden } = template;
  const renewed = weakInResult(template);
  const types = printInFull(
    signature.schemes.map(({ type }) => type),
    weak,
    { inCommon: new Set(signature.variables), weak: new Set(renewed) },
  );
  const asked = parameters.map(({ name: parameter, has, lacks }, position) => {
    const present = Array.from(has.keys(), (name) => {
      const index = needs.findIndex((need) => need.parameter === position && need.name === name);
      return `val ${name} : ${types[index] ?? '_'}`;
    });
    return `${parameter} : ${braces([...present, ...Array.from(lacks.keys(), (name) => `no ${name}`)])}`;
  });
  const own = exports.flatMap(({ name, unlisted }, index) =>
    unlisted ? [] : [`val ${name} : ${types[needs.length + index]}`],
  );
  const dropped = [...hidden.keys()].filter((name) => !exports.some((each) => each.name === name));
  const passed = Array.from(
    passes.keys(),
    (position) => `..${parameters[position].name}${dropped.length > 0 ? ` without ${dropped.join(', ')}` : ''}`,
  );
  const names = renewed.map((variable) => weak.of(variable)).sort();
  const anew = names.length > 0 ? ` with new ${names.join(', ')}` : '';
  return `(${asked.join(', ')}) -> ${braces([...own, ...passed])}${anew}`;
}

/** Files that are printed together share `weak`, since a weak variable may stand in several of them. */
export function printDefinitions(definitions: Definitions, weak = weakNames()): PrintedDefinition[] {
  return [...definitions].flatMap(([name, { variable, module, templates }]): PrintedDefinition[] => {
    if (variable) return [{ kind: 'val', name, type: printScheme(variable.value.scheme, weak) }];
    if (module) return [{ kind: 'module', name, type: printModule(module.value, weak) }];
    return (templates ?? []).map(({ value }) => ({ kind: 'template', name, type: printTemplate(value, weak) }));
  });
}
