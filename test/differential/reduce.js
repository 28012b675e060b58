// Shrinks a program while it keeps some property, by replacing parts of its syntax tree with smaller ones.
import { forEachChild } from '../../src/compiler/syntax/children.ts';
import { parseFile } from '../../src/compiler/syntax/parser.ts';

const DECLARATIONS = ['val', 'fun', 'module', 'template'];
const SMALLEST = ['0', '()', '""', 'true', '[]'];

const textOf = ({ source, start, end }) => source.text.slice(start, end);

function childrenOf(tree) {
  const children = [];
  forEachChild(tree, (child) => children.push(child));
  return children;
}

/** Removes each item of a list, with the separator on one side of it. */
function removals(items) {
  if (items.length < 2) return [];
  const spans = items.map(({ span }) => span);
  return spans.map(({ start, end }, i) => (i ? { start: spans[i - 1].end, end } : { start, end: spans[1].start }));
}

function editsOf(tree) {
  const { start, end } = tree.span;
  const lists = [tree.arms, tree.handling, tree.rehandling, tree.fields, tree.elements, tree.functions];
  const removed = lists.flatMap((items) => removals(items?.filter(({ span }) => span) ?? []));
  if (DECLARATIONS.includes(tree.kind)) return [{ start, end }, ...removed];
  const children = childrenOf(tree);
  const inner = [...children, ...children.flatMap(childrenOf)].filter(({ kind }) => !DECLARATIONS.includes(kind));
  const texts = [...SMALLEST, ...inner.map(({ kind, span }) => (kind === 'name' ? textOf(span) : `(${textOf(span)})`))];
  return [...texts.map((text) => ({ start, end, text })), ...removed].filter(
    (edit) => (edit.text?.length ?? 0) < edit.end - edit.start,
  );
}

/** Outer parts come before inner ones, and later before earlier, as nothing depends on those. */
function editsOfFile(text) {
  const { file } = parseFile({ path: 'reduced.mlpr', text });
  if (!file) return [];
  const trees = file.expression ? [file.expression] : file.declarations.toReversed();
  for (const tree of trees) trees.push(...childrenOf(tree).reverse());
  return trees.flatMap(editsOf);
}

const parses = (text) => parseFile({ path: 'reduced.mlpr', text }).diagnostics.length === 0;

/** `program` is `{ 'name.mlpr': text }`, and `holds(program)` is true. */
export function reduce(program, holds) {
  let best = program;
  for (let before; before !== best;) {
    before = best;
    for (const name of Object.keys(best)) {
      let edits = editsOfFile(best[name]);
      for (let i = 0; i < edits.length; i++) {
        const { start, end, text = '' } = edits[i];
        const candidate = { ...best, [name]: best[name].slice(0, start) + text + best[name].slice(end) };
        if (!parses(candidate[name]) || !holds(candidate)) continue;
        best = candidate;
        edits = editsOfFile(best[name]);
        i--;
      }
    }
  }
  const tidied = Object.entries(best).map(([name, text]) => [name, text.replace(/\n\s*\n/g, '\n').trimStart()]);
  const tidy = Object.fromEntries(tidied.filter(([, text]) => text));
  return holds(tidy) ? tidy : best;
}
