// An evaluator of trees, made of layers of cases that take the recursive function as an argument.
import { expression } from './expressions.js';
import { ownRaises, recursiveStep } from './functions.js';
import { pattern } from './patterns.js';
import { randomRaises, randomTree, randomType } from './random-types.js';
import { adding, quantifying, raising } from './scope.js';
import * as t from './types.js';

/** The tree of only the first `size` labels. */
function prefixOf(tree, size) {
  const smaller = { ...tree, row: t.row() };
  const rebuilt = (type) => {
    if (type === tree) return smaller;
    return type.kind === 'record' ? t.tupleOf([...type.row.fields.values()].map(rebuilt)) : type;
  };
  for (const [label, payload] of [...tree.row.fields].slice(0, size)) smaller.row.fields.set(label, rebuilt(payload));
  return smaller;
}

/** How the layers pass on the recursive function and an environment. */
const CONVENTIONS = [
  { environment: false, layer: (self) => self, call: (self, term) => `${self} ${term}` },
  {
    environment: true,
    layer: (self, env) => `(${self}, ${env})`,
    call: (self, term, env) => `${self} (${term}, ${env})`,
  },
  { environment: true, layer: (self, env) => `${self} ${env}`, call: (self, term, env) => `${self} ${env} ${term}` },
];

function plan(g, scope) {
  const convention = g.pick(CONVENTIONS);
  // Cases that are built once by a call are not generalised.
  const builtOnce = !convention.environment && g.chance(0.5);
  const { variables, raises } = builtOnce ? { variables: [], raises: randomRaises(g, scope) } : ownRaises(g, scope);
  const environment = convention.environment ? [randomType(g, scope, 1)] : [];
  const tree = randomTree(g, g.between(2, g.chance(0.15) ? 9 : 5));
  const result = g.chance(0.6) ? t.INT : randomType(g, scope, 1);
  const inner = adding(
    raising(quantifying(scope, variables), raises),
    environment.map((type) => ({ text: g.fresh('env'), type })),
  );
  const env = environment.length ? inner.entries.at(-1).text : undefined;
  return { convention, builtOnce, variables, raises, environment, env, tree, result, inner, self: g.fresh('self') };
}

/** Subtrees are only handed to `self`, so that a layer serves any tree with its labels. */
function arm(g, { convention, environment, tree, result, raises, inner, self }, [label, payload], depth) {
  const [calls, entries] = [[], []];
  const part = (type) => {
    const bound = type === tree ? { text: g.fresh('x'), entries: [] } : pattern(g, type);
    const call = ([env]) => convention.call(self, bound.text, env);
    if (type === tree) calls.push({ text: self, parameters: environment, result, raises, call });
    entries.push(...bound.entries);
    return bound.text;
  };
  const text = payload.kind === 'record' ? `(${[...payload.row.fields.values()].map(part).join(', ')})` : part(payload);
  const scope = adding(inner, entries);
  g.fuel = Math.max(g.fuel, 2);
  return `\`${label} ${text} => ${calls.length ? recursiveStep(g, result, scope, calls, depth) : expression(g, result, scope, depth)}`;
}

/** For each layer: how many labels are handled with it, and its body, given the text of the layer below. */
function layersOf(g, shared, depth) {
  const fields = [...shared.tree.row.fields];
  const layers = [];
  for (let size = 0; size < fields.length;) {
    const own = fields.slice(size, (size += g.between(1, 2)));
    const arms = own.map((field) => arm(g, shared, field, depth));
    layers.push({ size, body: (below) => `cases ${arms.join('\n| ')}${below ? `\ndefault: ${below}` : ''}` });
    if (g.chance(0.2)) {
      const [label] = g.pick(fields.slice(0, size));
      const traced = `cases \`${label} x => (String.output "${g.fresh('t')} "; old x) default: others`;
      layers.push({ size, body: (below) => `let val \`{ ${label} = old, ... = others } = ${below} in ${traced} end` });
    }
  }
  return layers;
}

function evaluator(g, { convention, builtOnce, variables, raises, environment, tree, result }, layer, size) {
  const text = g.fresh('eval');
  const cases = `${layer} ${convention.layer(text, 'env')}`;
  const head = `fun ${convention.call(text, 'term', 'env')} = match term with`;
  const term = prefixOf(tree, size);
  const parameters = [[term], [t.tupleOf([term, ...environment])], [...environment, term]][
    CONVENTIONS.indexOf(convention)
  ];
  return {
    line: builtOnce ? `${head} ${text}_cases\nwith cases ${text}_cases = ${cases}` : `${head} ${cases}`,
    entry: { text, variables: variables.length ? variables : undefined, parameters, result, raises },
  };
}

/** Closes the last layer, and sometimes an earlier one too. `named` gives each layer's size and name. */
function closed(g, shared, lines, named) {
  const chosen = [...(g.chance(0.4) ? [g.pick(named)] : []), named.at(-1)];
  const evaluators = chosen.map(({ size, name }) => evaluator(g, shared, name, size));
  return { lines: [...lines, ...evaluators.map(({ line }) => line)], entries: evaluators.map(({ entry }) => entry) };
}

export function layeredEvaluator(g, scope, depth) {
  const shared = plan(g, scope);
  const operands = shared.convention.layer(shared.self, shared.env);
  const [lines, named] = [[], []];
  for (const { size, body } of layersOf(g, shared, Math.min(depth - 1, 2))) {
    const name = g.fresh('layer');
    lines.push(`fun ${name} ${operands} = ${body(named.length && `${named.at(-1).name} ${operands}`)}`);
    named.push({ size, name });
  }
  return closed(g, shared, lines, named);
}

/** The same, with each layer as a template that wraps the module below. */
export function layeredModules(g, scope, depth) {
  const shared = plan(g, scope);
  const operands = shared.convention.layer(shared.self, shared.env);
  const [lines, named] = [[], []];
  let below;
  for (const { size, body } of layersOf(g, shared, Math.min(depth - 1, 2))) {
    const [template, module] = [g.fresh('Wrap'), g.fresh('Layers')];
    const structure = `{{ fun layer ${operands} = ${body(below && `Base.layer ${operands}`)} }}`;
    if (below) lines.push(`template ${template} (Base) = ${g.pick(['', 'Base where '])}${structure}`);
    lines.push(`module ${module} = ${below ? `${template} (${below})` : structure}`);
    named.push({ size, name: `${module}.layer` });
    below = module;
  }
  return closed(g, shared, lines, named);
}
