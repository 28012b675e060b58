// Small models for tests, and their variants by brute force, which shares no code with the encoding or the solver.
import fc from 'fast-check';
import { Refusal, toJson } from '../../src/diagnostics/diagnostic.js';
import { holds } from '../../src/logic/formula.js';
import { printFormula } from '../../src/logic/print-formula.js';
import { readModel } from '../../src/model/formats/read-model.js';
import { field, readYaml } from '../../src/support/yaml/tree.js';
import { readYamlModel } from '../../src/model/formats/yaml.js';

export const spanOf = (text) => ({ source: { path: 'formula', text }, start: 0, end: text.length });

/** Reads `text` as the file `path`. `files` are what it may import. */
export function read(path, text, files = {}) {
  if (path.endsWith('.yaml')) {
    const tree = readYaml({ path, text });
    return { model: readYamlModel(field(tree, 'features'), field(tree, 'constraints')), diagnostics: [] };
  }
  return readModel({ path, text }, (relative, span) => {
    const imported = span.source.path.replace(/[^/]*$/, relative);
    if (Object.hasOwn(files, imported)) return { path: imported, text: files[imported] };
    throw new Refusal({ severity: 'error', code: 'cannot-read', message: `Cannot read '${imported}'.`, span });
  });
}

export const yamlModel = (text) => read('model.yaml', text).model;

/** The errors with which `work` is refused, as `--json` shows them. */
export function refusalOf(work) {
  try {
    work();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.diagnostics.filter((d) => d.severity === 'error').map(toJson);
    throw thrown;
  }
  throw new Error('It was not refused.');
}

export function formulaOver(names, depth = 3) {
  const name = fc.constantFrom(...names).map((name) => ({ kind: 'feature', name }));
  if (depth === 0) return name;
  const inner = formulaOver(names, depth - 1);
  const operands = fc.array(inner, { maxLength: 4 });
  return fc.oneof(
    { weight: 6, arbitrary: name },
    { weight: 1, arbitrary: fc.record({ kind: fc.constant('constant'), value: fc.boolean() }) },
    { weight: 3, arbitrary: fc.record({ kind: fc.constant('not'), operand: inner }) },
    { weight: 4, arbitrary: fc.record({ kind: fc.constantFrom('and', 'or', 'or', 'atMostOne'), operands }) },
    {
      weight: 6,
      arbitrary: fc.record({ kind: fc.constantFrom('implies', 'excludes', 'iff'), left: inner, right: inner }),
    },
  );
}

const placement = fc.record({
  joins: fc.constantFrom(true, true, false),
  where: fc.nat(100),
  kind: fc.constantFrom('mandatory', 'optional', 'optional', 'or', 'alternative', 'cardinality'),
  bounds: fc.tuple(fc.nat(100), fc.nat(100)),
});

function assemble(names, placements, formulas) {
  const features = names.map((name) => ({ name, parent: -1, groups: [], abstract: false, attributes: new Map() }));
  const groups = [];
  placements.forEach(({ joins, where, kind, bounds }, at) => {
    let group = joins ? groups.at(-1 - (where % 2)) : undefined;
    if (!group) {
      groups.push((group = { kind, bounds, members: [], parent: where % (at + 1) }));
      features[group.parent].groups.push(group);
    }
    group.members.push(at + 1);
    features[at + 1].parent = group.parent;
  });
  for (const group of groups) {
    const size = group.members.length;
    const cardinality = group.bounds.map((bound) => bound % (size + 1)).sort((a, b) => a - b);
    const bounds = { mandatory: [size, size], optional: [0, size], or: [1, size], alternative: [1, 1], cardinality };
    [group.min, group.max] = bounds[group.kind];
    // UVL allows a group that cannot be met.
    if (group.kind === 'cardinality' && group.bounds[0] % 10 === 7) [group.min, group.max] = [size + 1, size];
  }
  const constraints = formulas.map((formula) => ({ formula, text: printFormula(formula) }));
  return { features, indexOf: new Map(names.map((name, index) => [name, index])), constraints };
}

export function modelOver(names, maxConstraints = 3) {
  const placements = fc.array(placement, { minLength: names.length - 1, maxLength: names.length - 1 });
  const formulas = fc.array(formulaOver(names.slice(names.length > 1 ? 1 : 0)), { maxLength: maxConstraints });
  return fc.tuple(placements, formulas).map((parts) => assemble(names, ...parts));
}

export const namesUpTo = (count) => Array.from({ length: count }, (_, index) => `F${index}`);
export const smallModel = fc.oneof(...[1, 4, 6, 7, 8, 9].map((count) => modelOver(namesUpTo(count))));

export function subsetsOf(items) {
  return Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, index) => bits & (1 << index)));
}

export function isVariant({ features, constraints }, names) {
  const selected = new Set(names);
  const has = (index) => selected.has(features[index].name);
  const isMet = ({ min, max, members }) => members.filter(has).length >= min && members.filter(has).length <= max;
  return (
    features.every(({ parent, groups }, i) => (has(i) ? (i === 0 || has(parent)) && groups.every(isMet) : i > 0)) &&
    constraints.every(({ formula }) => holds(formula, selected))
  );
}

export const variantsOf = (model) =>
  subsetsOf(model.features.map(({ name }) => name)).filter((names) => isVariant(model, names));

/** The same for two models just if they have the same variants. */
export const variantKeys = (model) =>
  variantsOf(model)
    .map((names) => JSON.stringify(names.toSorted()))
    .sort();

export const forAll = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 2009, numRuns });
