// One variant of a line: its files, in the order in which the compiler gets them.
import type { SourceFile } from '../compiler/syntax/ast.js';
import { expandFile } from '../compiler/syntax/expand.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { holds } from '../logic/formula.js';
import type { FeatureModel } from '../model/feature-model.js';
import { coverage } from './components.js';
import { distinct } from './faults.js';
import { baseName, isCode } from './file-names.js';
import type { Variant } from './line.js';
import { outputClashes } from './outputs.js';
import { parseCode, type Code } from './parse-code.js';
import type { ParsedLine, ParsedTemplate } from './parse-line.js';
import { mentionsProduct, ownProducts, productModule } from './product-module.js';
import { assemble } from './template/assemble.js';
import { render, tooManySteps } from './template/render.js';

/** How many renderings of one template are remembered. */
const REMEMBERED = 64;

export interface Part {
  readonly kind: 'product' | 'source' | 'component' | 'template';
  /** What its file would be called. */
  readonly name: string;
  /** With its annotations. */
  readonly annotated: SourceFile;
  readonly file: SourceFile;
}

/** What a template gives that is not code. */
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
}

const renderings = new WeakMap<ParsedTemplate, Map<string, Code>>();

/** Variants that render a template alike share one tree, and so the work of later stages. */
function parseRendered(template: ParsedTemplate, source: Source, model: FeatureModel): Code {
  let known = renderings.get(template);
  if (!known) renderings.set(template, (known = new Map()));
  const key = `${source.origins?.map(({ start, from }) => [start, from.start]).join()};${source.text}`;
  const code = known.get(key) ?? parseCode(source, model);
  known.delete(key);
  if (known.set(key, code).size > REMEMBERED) known.delete(known.keys().next().value!);
  return code;
}

export function expandProduct(line: ParsedLine, variant: Variant): Product {
  const { model } = line;
  const selected = new Set(variant.features);
  const parts: Part[] = [];
  const outputs: Output[] = [];
  const faults: (readonly Diagnostic[])[] = [];
  const add = (kind: Part['kind'], name: string, { file, faults: own }: Code): void => {
    faults.push(own);
    if (file) parts.push({ kind, name, annotated: file, file: expandFile(file, selected) });
  };
  for (const entry of line.sources)
    if (holds(entry.when, selected)) add('source', baseName(entry.source.name ?? entry.source.path), entry);
  for (const component of line.components)
    if (holds(coverage(component), selected)) add('component', `${component.name}.mlpr`, component);
  const templates = line.templates.filter(({ when }) => holds(when, selected));
  faults.push(outputClashes(templates).map(({ diagnostic }) => diagnostic));
  for (const template of templates) {
    const rendering = render(template.statements, { line: line.name, model, product: variant.name, selected });
    const own = [...template.faults, ...rendering.faults.map(({ diagnostic }) => diagnostic)];
    if (rendering.stoppedAt) own.push(tooManySteps(rendering.stoppedAt));
    faults.push(own);
    if (own.length > 0) continue;
    const source = assemble(rendering.pieces, template);
    if (isCode(template.to)) add('template', baseName(template.to), parseRendered(template, source, model));
    else outputs.push({ path: template.to, text: source.text });
  }
  if (parts.some(({ file }) => mentionsProduct(file)) && parts.every(({ file }) => ownProducts(file).length === 0)) {
    const file = productModule(line, variant);
    parts.unshift({ kind: 'product', name: 'product.mlpr', annotated: file, file });
  }
  return { files: parts.map(({ file }) => file), parts, outputs, diagnostics: distinct(faults.flat()) };
}
