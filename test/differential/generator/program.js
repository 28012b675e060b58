import { ABSENT, annotated } from './annotations.js';
import { Chooser } from './chooser.js';
import { declaration, declarations, observations } from './declarations.js';
import { expression, SHOW } from './expressions.js';
import { layeredModules } from './layers.js';
import { moduleDeclaration, qualified, templateDeclaration } from './modules.js';
import { adding, EMPTY_SCOPE } from './scope.js';
import { INT } from './types.js';
import { polymorphicParameter } from './written-types.js';

/** What every generated program reads. */
export const INPUT = { stdin: '3\n-41\n4611686018427387000\n17\n0\nsome text\n5\nno line break', args: ['7', 'é x'] };

const DEPTH = 3;

/** Ints that the optimiser cannot know. */
function unknowns(g) {
  const entries = g.times(1, 2, () => ({ text: g.fresh('in'), type: INT }));
  return { lines: entries.map(({ text }) => `val ${text} = String.toInt (String.inputLine ())`), entries };
}

/** `modular` is the weight of modules and templates, which stand only at the top of a file. */
function observed(g, scope, known, modular) {
  g.fuel = g.chance(0.01) ? 100 : g.pick([4, 8, 12, 20]);
  const made = g.oneOf({
    plain: [8, () => declaration(g, scope, DEPTH + (g.fuel > 20 ? 3 : g.between(0, 1)))],
    module: [modular, () => moduleDeclaration(g, scope, DEPTH, known)],
    template: [modular, () => templateDeclaration(g, scope, DEPTH, known)],
    polymorphicParameter: [modular / 4, () => polymorphicParameter(g, scope)],
    layeredModules: [modular / 4, () => layeredModules(g, scope, DEPTH)],
  });
  const after = adding(scope, made.entries);
  const shown = g.some(made.entries, 2, 2).flatMap((entry) => observations(g, entry, after));
  return { lines: [...made.lines, ...shown], entries: made.entries };
}

function file(g, known, { count, modular }) {
  const start = unknowns(g);
  const imported = known.modules.flatMap(qualified);
  const scope = adding(EMPTY_SCOPE, [...start.entries, ...imported]);
  const { lines, entries } = declarations(g, scope, DEPTH, count, (_, inner) => observed(g, inner, known, modular));
  // A variable that was not generalised in its own file may get its type only here.
  const late = g.some(imported, 0, 2).flatMap((entry) => observations(g, entry, scope));
  return {
    lines: [SHOW, ...start.lines, ...annotated(g, lines, ABSENT.declaration), ...late],
    scope: adding(scope, entries),
  };
}

/** A well-typed program that ends, as `{ 'name.mlpr': text }`. One seed always gives the same. */
export function generateProgram(seed) {
  const g = new Chooser(seed);
  g.mayFault = g.chance(0.15);
  g.usesPrelude = g.chance(0.2);
  g.annotates = g.chance(0.15);
  const known = { modules: [], templates: [] };
  const libraries = g.times(0, g.pick([0, 0, 0, 2]), () => file(g, known, { count: 1, modular: 40 }));
  const style = g.pick(['expression', 'function', 'top', 'top']);
  const { lines, scope } = file(g, known, {
    count: g.between(libraries.length ? 1 : 2, libraries.length ? 2 : 4),
    modular: style === 'top' ? 2 : 0,
  });
  g.fuel = 4;
  const [body, status] = [lines.join('\n'), expression(g, INT, scope, 2)];
  const main = {
    expression: `let ${body}\nin ${status} end`,
    // Called twice, so that its variables are neither globals nor known from one call.
    function: `fun run () = let ${body}\nin ${status} end\nfun main () = run () + run ()`,
    top: `${body}\nfun main () = ${status}`,
  }[style];
  const files = [
    ...libraries.map((library, i) => [`library${i + 1}.mlpr`, library.lines.join('\n')]),
    ['main.mlpr', main],
  ];
  return Object.fromEntries(g.shuffled(files).map(([name, text]) => [name, `${text}\n`]));
}
