// What `check --types` prints.
import type { Definitions, ModuleType, TemplateType } from '../definitions.js';
import type { Scheme } from '../../core/type.js';
import { printInFull } from './print-type.js';

export interface PrintedDefinition {
  readonly kind: 'val' | 'module' | 'template';
  readonly name: string;
  readonly type: string;
}

const withLacking = (text: string, lacking: readonly string[]): string =>
  lacking.length > 0 ? `${text} where ${lacking.join('; ')}` : text;

function printScheme({ type }: Scheme): string {
  const { types, lacking } = printInFull([type]);
  return withLacking(types[0], lacking);
}

function braces(lines: readonly string[]): string {
  return lines.length === 0 ? '{{ }}' : `{{\n${lines.map((line) => `  ${line}\n`).join('')}}}`;
}

function printModule({ components }: ModuleType): string {
  return braces(Array.from(components, ([name, { value }]) => `val ${name} : ${printScheme(value.scheme)}`));
}

function printTemplate({ parameters, needs, exports, signature, passes, hidden }: TemplateType): string {
  const { types, lacking } = printInFull(signature.schemes.map(({ type }) => type));
  const asked = parameters.map(({ name: parameter, has, lacks }, position) => {
    const present = Array.from(has.keys(), (name) => {
      const index = needs.findIndex((need) => need.parameter === position && need.name === name);
      return `val ${name} : ${types[index] ?? '_'}`;
    });
    return `${parameter} : ${braces([...present, ...Array.from(lacks.keys(), (name) => `no ${name}`)])}`;
  });
  const own = exports.map(({ name }, index) => `val ${name} : ${types[needs.length + index]}`);
  const dropped = [...hidden.keys()].filter((name) => !exports.some((each) => each.name === name));
  const passed = Array.from(
    passes.keys(),
    (position) => `..${parameters[position].name}${dropped.length > 0 ? ` without ${dropped.join(', ')}` : ''}`,
  );
  return withLacking(`(${asked.join(', ')}) -> ${braces([...own, ...passed])}`, lacking);
}

export function printDefinitions(definitions: Definitions): PrintedDefinition[] {
  return [...definitions].flatMap(([name, { variable, module, templates }]): PrintedDefinition[] => {
    if (variable) return [{ kind: 'val', name, type: printScheme(variable.value.scheme) }];
    if (module) return [{ kind: 'module', name, type: printModule(module.value) }];
    return (templates ?? []).map(({ value }) => ({ kind: 'template', name, type: printTemplate(value) }));
  });
}
