// What `check --types` prints.
import {
  partOfScheme,
  type Abbreviation,
  type Definitions,
  type ModuleType,
  type Signature,
  type TemplateType,
} from '../definitions.js';
import { childrenOf, resolve, type Scheme, type TypeVariable } from '../../core/type.js';
import { parametersOf } from './abbreviate.js';
import { printInFull, weakNames, type Names } from './print-type.js';

export interface PrintedDefinition {
  readonly kind: 'val' | 'module' | 'template' | 'type' | 'signature';
  readonly name: string;
  /** Of an abbreviation. */
  readonly parameters?: readonly string[];
  readonly type: string;
}

/** What the types of one file are printed with. */
interface Style {
  readonly weak: Names;
  readonly abbreviations: readonly Abbreviation[];
}

function printScheme({ type }: Scheme, { weak, abbreviations }: Style): string {
  return printInFull([type], weak, { abbreviations, asWritten: true })[0];
}

function braces(lines: readonly string[]): string {
  return lines.length === 0 ? '{{ }}' : `{{\n${lines.map((line) => `  ${line}\n`).join('')}}}`;
}

function printModule({ components }: ModuleType, style: Style): string {
  const listed = [...components].filter(([, { value }]) => !value.unlisted);
  return braces(listed.map(([name, { value }]) => `val ${name} : ${printScheme(value.scheme, style)}`));
}

/** An application that computes something is not generalised, so the template's variables are weak in its result. */
function weakInResult({ core, needs, signature }: TemplateType): TypeVariable[] {
  if (core.pure) return [];
  const reached = new Set(signature.schemes.slice(needs.length).map(({ type }) => resolve(type)));
  for (const node of reached) for (const child of childrenOf(node)) reached.add(resolve(child));
  return signature.variables.filter((variable) => reached.has(variable));
}

function printTemplate(template: TemplateType, { weak, abbreviations }: Style): string {
  const { parameters, needs, exports, signature, passes, hidden } = template;
  const renewed = weakInResult(template);
  const types = printInFull(
    signature.schemes.map(({ type }) => type),
    weak,
    { inCommon: new Set(signature.variables), abbreviations },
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
  const clause = (word: string, variables: readonly TypeVariable[]): string =>
    variables.length > 0
      ? ` with ${word} ${variables
          .map((variable) => weak.of(variable))
          .sort()
          .join(', ')}`
      : '';
  const chosen = signature.variables.filter((variable) => !renewed.includes(variable));
  return `(${asked.join(', ')}) -> ${braces([...own, ...passed])}${clause('any', chosen)}${clause('new', renewed)}`;
}

function printSignature({ items, closed }: Signature, { abbreviations }: Style): string {
  // Its flexible variables are its own.
  const weak = weakNames();
  const options = { abbreviations, inCommon: new Set(closed.variables) };
  const lines = items.map(({ kind, name }, index) => {
    if (kind !== 'typed') return kind === 'has' ? `val ${name} : _` : `no ${name}`;
    return `val ${name} : ${printInFull([partOfScheme(closed.schemes[index], 0)], weak, options)[0]}`;
  });
  return braces(lines);
}

/** It is printed with the abbreviations of `style`, which come before it. */
function printAbbreviation(abbreviation: Abbreviation, { weak, abbreviations }: Style): PrintedDefinition {
  const { name, parameters, scheme } = abbreviation;
  const named = new Map(
    parametersOf(abbreviation).flatMap((variable, index) => (variable ? [[variable, parameters[index]] as const] : [])),
  );
  const [type] = printInFull([partOfScheme(scheme, 0)], weak, { abbreviations, named });
  return { kind: 'type', name, parameters, type };
}

/** Files that are printed together share `weak`, since a weak variable may stand in several of them. */
export function printDefinitions(
  definitions: Definitions,
  weak = weakNames(),
  abbreviations: readonly Abbreviation[] = [],
): PrintedDefinition[] {
  const style = { weak, abbreviations };
  const later = new Set([...definitions.values()].map((each) => each.abbreviations?.at(0)?.value));
  return [...definitions].flatMap(([name, definition]): PrintedDefinition[] => {
    const { variable, module, templates } = definition;
    const [abbreviation, signature] = [definition.abbreviations?.at(0)?.value, definition.signatures?.at(0)?.value];
    const earlier = (): Style => ({ weak, abbreviations: abbreviations.filter((each) => !later.has(each)) });
    if (abbreviation) {
      const printed = printAbbreviation(abbreviation, earlier());
      later.delete(abbreviation);
      return [printed];
    }
    if (signature) return [{ kind: 'signature', name: name.split(' ')[1], type: printSignature(signature, earlier()) }];
    if (variable) return [{ kind: 'val', name, type: printScheme(variable.value.scheme, style) }];
    if (module) return [{ kind: 'module', name, type: printModule(module.value, style) }];
    return (templates ?? []).map(({ value }) => ({ kind: 'template', name, type: printTemplate(value, style) }));
  });
}
