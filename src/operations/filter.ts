// Keeps a command to some of a model's variants. Whatever reads the model afterwards sees only these.
import { attempt, usageError } from '../diagnostics/diagnostic.js';
import type { ModelFile } from '../line/line.js';
import { productVariant } from '../line/named-products.js';
import { holds } from '../logic/formula.js';
import type { Constraint, FeatureModel } from '../model/feature-model.js';
import { Reasoner } from '../model/reasoner.js';
import type { Filter } from './types/common.js';

async function conditionOf(model: FeatureModel, text: string): Promise<Constraint> {
  if (typeof text !== 'string' || text.trim() === '')
    throw usageError('--where needs a formula.', "For example: --where 'Card and not Web'");
  const { withYamlConstraints } = await import('../model/formats/yaml.js');
  const span = { source: { path: '--where', text }, start: 0, end: text.length };
  const items = [{ kind: 'scalar', text, plain: false, span } as const];
  return { ...withYamlConstraints(model, { kind: 'list', items, span }).constraints.at(-1)!, isFilter: true };
}

/** `where` becomes one more constraint, and the products that it rules out are set aside. */
export async function filtered<File extends ModelFile>(file: File, { where, concrete }: Filter = {}): Promise<File> {
  const model = concrete ? { ...file.model, onlyConcrete: true } : file.model;
  if (where === undefined) return concrete ? { ...file, model } : file;
  const condition = await conditionOf(model, where);
  let reasoner: Reasoner | undefined;
  // The constraint must not change what a product implies, so products are judged without it.
  const products = file.products.map((product) => {
    const variant = attempt([], () => productVariant((reasoner ??= new Reasoner(file.model)), product));
    return { product, isKept: !variant || holds(condition.formula, new Set(variant.features)) };
  });
  return {
    ...file,
    model: { ...model, constraints: [...model.constraints, condition] },
    products: products.filter(({ isKept }) => isKept).map(({ product }) => product),
    filteredOut: products.filter(({ isKept }) => !isKept).map(({ product }) => product),
  };
}
