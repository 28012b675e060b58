// The outline of a file.
import type { SourceFile, TopDeclaration } from '../../compiler/syntax/ast.js';
import { forEachChild, type Tree } from '../../compiler/syntax/children.js';
import { declaredNames } from '../../compiler/types/binders.js';
import { textOf, writtenSpan, type Span } from '../../diagnostics/source.js';
import { ownFeatures } from '../parameter-cases.js';
import { writtenPath, type Analysis } from './analysis.js';
import { asWritten, placeKey } from './places.js';

export interface CodeSymbol {
  readonly name: string;
  readonly kind: 'value' | 'function' | 'module' | 'template' | 'type' | 'signature' | 'feature' | 'product' | 'test';
  /** Its annotation. */
  readonly detail?: string;
  readonly span: Span;
  /** All of it, the name included. */
  readonly whole: Span;
  readonly children: CodeSymbol[];
}

function membersIn(module: Tree): TopDeclaration[] {
  const members: TopDeclaration[] = [];
  forEachChild(module, (child) => {
    if (child.kind === 'val' || child.kind === 'fun' || child.kind === 'type') members.push(child);
    else members.push(...membersIn(child));
  });
  return members;
}

function symbolsOf(declaration: TopDeclaration): CodeSymbol[] {
  const isValue = declaration.kind === 'val' || declaration.kind === 'fun';
  const kind = isValue ? (declaration.kind === 'val' ? 'value' : 'function') : declaration.kind;
  const children = 'body' in declaration ? membersIn(declaration.body).flatMap(symbolsOf) : [];
  const annotation = declaration.when && asWritten(declaration.when.span);
  return (isValue ? declaredNames(declaration) : [declaration.name]).flatMap(({ text: name, span: own }) => {
    const span = asWritten(own);
    if (!span || !name) return children;
    const last = writtenSpan({ ...own, start: declaration.span.end - 1, end: declaration.span.end });
    const whole = {
      ...span,
      start: Math.min(writtenSpan(declaration.span).start, span.start),
      end: Math.max(last.end, span.end),
    };
    return [{ name, kind, detail: annotation && textOf(annotation), span, whole, children }];
  });
}

/** Each rendering of a Handlebars file has some of its symbols. */
function merged(symbols: readonly CodeSymbol[]): CodeSymbol[] {
  const byPlace = new Map<string, CodeSymbol>();
  for (const each of symbols) {
    const children = merged([...(byPlace.get(placeKey(each.span))?.children ?? []), ...each.children]);
    byPlace.set(placeKey(each.span), { ...each, children });
  }
  return [...byPlace.values()].sort((a, b) => a.span.start - b.span.start);
}

function ofLineFile({ line }: Analysis, path: string): CodeSymbol[] {
  const symbol = (kind: CodeSymbol['kind'], name: string, place: Span | undefined): CodeSymbol | undefined => {
    const span = place && writtenSpan(place);
    return span?.source.path === path && name.trim() ? { name, kind, span, whole: span, children: [] } : undefined;
  };
  const features = ownFeatures(line.model);
  const symbols = features.map(({ name, span }) => symbol('feature', name, span));
  const roots: CodeSymbol[] = [];
  // From the leaves up, so that a feature's stretch takes in those below it.
  for (let index = features.length - 1; index >= 0; index--) {
    const own = symbols[index];
    if (!own) continue;
    const end = own.children.reverse().reduce((last, { whole }) => Math.max(last, whole.end), own.span.end);
    (symbols[features[index].parent]?.children ?? roots).push({ ...own, whole: { ...own.span, end } });
  }
  const named = [
    ...line.components.map(({ name, span }) => symbol('module', name, span)),
    ...line.products.map(({ name, span }) => symbol('product', name, span)),
    ...line.tests.map(({ name, span }) => symbol('test', name, span)),
  ];
  return [...roots.reverse(), ...named.flatMap((each) => each ?? [])];
}

export function symbolsIn(analysis: Analysis, path: string): CodeSymbol[] {
  const { sources, templates } = analysis.line;
  if (![...sources, ...templates].some(({ source }) => source.path === path)) return ofLineFile(analysis, path);
  const files: SourceFile[] = analysis.files.flatMap(({ file }) => (writtenPath(file) === path ? [file] : []));
  return merged(files.flatMap(({ declarations }) => declarations.flatMap(symbolsOf)));
}
