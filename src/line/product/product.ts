// One variant of a line: its files, in the order in which the compiler gets them.
import type { SourceFile } from '../../compiler/syntax/ast.js';
import { expandFile } from '../../compiler/syntax/expand.js';
import { Recent } from '../../support/recent.js';
import { LIBRARY } from '../../compiler/types/library.js';
import { outlineOf, type FileOutline } from '../../compiler/types/outline.js';
import { ALWAYS, ONE_PRODUCT } from '../../compiler/types/presence.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { holds } from '../../logic/formula.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { parameterValues } from '../../model/parameters.js';
import { coverage } from './components.js';
import { distinct } from '../diagnostics.js';
import { baseName, isCode } from '../file-names.js';
import type { Component, Variant } from '../line.js';
import { outputClashes } from '../file/outputs.js';
import { aroundErrors, parseCode, type Code } from '../parse-code.js';
import type { ParsedLine, ParsedHandlebarsFile } from '../parse-line.js';
import { PARAMETERS, parametersModule } from './parameters-module.js';
import { PRODUCT, productModule } from './product-module.js';
import { assemble } from '../handlebars/assemble.js';
import { render, tooManySteps } from '../handlebars/render.js';

/** How many renderings of one Handlebars file are remembered. */
const MAX_REMEMBERED = 64;

const BUILT_IN = [...LIBRARY.keys(), 'print', PRODUCT];

export interface Part {
  readonly kind: 'product' | 'source' | 'component' | 'template';
  /** What its file would be called. */
  readonly name: string;
  /** With its annotations. */
  readonly annotated: SourceFile;
  readonly file: SourceFile;
}

/** A rendered Handlebars file that is not code. */
export interface Output {
  readonly path: string;
  readonly text: string;
}

export interface Product {
  /** Expanded, and without the prelude. Incomplete if there are diagnostics, which are all errors. */
  readonly files: SourceFile[];
  readonly parts: Part[];
  readonly outputs: Output[];
  readonly diagnostics: Diagnostic[];
  /** With `recover`: the errors in files that are there all the same. They are not among the diagnostics. */
  readonly recovered: Diagnostic[];
}

const renderings = new WeakMap<ParsedHandlebarsFile, Recent<Code>>();

/** Variants that render a Handlebars file alike share one tree, and so the work of later stages. */
function parseRendered(template: ParsedHandlebarsFile, source: Source, model: FeatureModel): Code {
  let known = renderings.get(template);
  if (!known) renderings.set(template, (known = new Recent(MAX_REMEMBERED)));
  const key = `${source.origins?.map(({ start, from }) => [start, from.start]).join()};${source.text}`;
  return known.get(key, () => parseCode(source, model));
}

const outlines = new WeakMap<SourceFile, FileOutline>();

/** Where the product first uses a module that none of its files defines. */
function unmetUse(name: string, parts: readonly Part[]): Span | undefined {
  const mentioning = parts.flatMap(({ file }) => {
    if (!file.source.text.includes(name)) return [];
    if (!outlines.has(file)) outlines.set(file, outlineOf(file, ONE_PRODUCT, ALWAYS));
    return outlines.get(file)!;
  });
  if (mentioning.some(({ defines }) => defines.has(name))) return undefined;
  return mentioning.find(({ uses }) => uses.has(name))?.uses.get(name)?.span;
}

function missingComponent({ name, span }: Component, parts: readonly Part[]): Diagnostic[] {
  const use = unmetUse(name, parts);
  if (!use) return [];
  const notes = [{ message: "None of its 'use' rules holds.", span }];
  const hint = "Add a last rule without 'when', or put this use of it under @when or @if.";
  const clues = { missing: { kind: 'name', name, similar: [], isComponent: true } } as const;
  return [
    error('unknown-name', `The component '${name}' does not exist in this variant.`, use, { notes, hint, clues }),
  ];
}

export function expandProduct(line: ParsedLine, variant: Variant, { recover = false } = {}): Product {
  const { model } = line;
  const selected = new Set(variant.features);
  const parts: Part[] = [];
  const outputs: Output[] = [];
  const errors: (readonly Diagnostic[])[] = [];
  const recovered: Diagnostic[] = [];
  const add = (kind: Part['kind'], name: string, code: Code): void => {
    const { file, errors: own } = recover ? aroundErrors(code, model) : code;
    if (file) recovered.push(...own);
    else errors.push(own);
    if (file) parts.push({ kind, name, annotated: file, file: expandFile(file, selected) });
  };
  for (const entry of line.sources)
    if (holds(entry.when, selected)) add('source', baseName(entry.source.name ?? entry.source.path), entry);
  const { parameters = [] } = model;
  const builtIn = parameters.length > 0 ? [...BUILT_IN, PARAMETERS] : BUILT_IN;
  const uncovered: Component[] = [];
  for (const component of line.components) {
    if (holds(coverage(component), selected)) add('component', `${component.name}.mlpr`, component);
    // The library, which a component may shadow, is no part of the product.
    else if (!builtIn.includes(component.name)) uncovered.push(component);
  }
  const templates = line.templates.filter(({ when }) => holds(when, selected));
  errors.push(outputClashes(templates).map(({ diagnostic }) => diagnostic));
  const values = parameterValues(model, variant);
  const settled = new Map(parameters.map((parameter) => [parameter.name, values.get(parameter)]));
  for (const template of templates) {
    const rendering = render(template.statements, { line: line.name, model, product: variant.name, selected, settled });
    const own = [...template.errors, ...rendering.errors.map(({ diagnostic }) => diagnostic)];
    if (rendering.stoppedAt) own.push(tooManySteps(rendering.stoppedAt));
    errors.push(own);
    if (own.length > 0) continue;
    const source = assemble(rendering.pieces, template);
    if (isCode(template.to)) add('template', baseName(template.to), parseRendered(template, source, model));
    else outputs.push({ path: template.to, text: source.text });
  }
  if (recovered.length === 0 && errors.every(({ length }) => length === 0))
    errors.push(uncovered.flatMap((component) => missingComponent(component, parts)));
  if (parameters.length > 0 && unmetUse(PARAMETERS, parts)) {
    const file = parametersModule(line, variant);
    parts.unshift({ kind: 'product', name: 'parameters.mlpr', annotated: file, file });
  }
  if (unmetUse(PRODUCT, parts)) {
    const file = productModule(line, variant);
    parts.unshift({ kind: 'product', name: 'product.mlpr', annotated: file, file });
  }
  return { files: parts.map(({ file }) => file), parts, outputs, diagnostics: distinct(errors.flat()), recovered };
}
