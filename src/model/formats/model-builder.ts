// What all readers share: numbering, bounds of groups, limits, and the checks of names.
import { error, hasErrors, Refusal, warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { counted } from '../../diagnostics/words.js';
import { references, type FeatureReference } from '../../logic/formula.js';
import type { Attributes, Constraint, Feature, FeatureModel, Group } from '../feature-model.js';
import type { Parameter } from '../parameters.js';
import { unknownFeature } from '../references.js';
import type { ReadModel } from './format.js';
import { beyond } from '../../support/limit.js';
import { FEATURES } from './limits.js';

export const MAX_TREE_DEPTH = 1000;
const MAX_ERRORS_SHOWN = 20;
const MAX_WARNINGS_SHOWN = 100;
const NO_ATTRIBUTES: Attributes = new Map();

export type FeatureDetails = Partial<Pick<Feature, 'abstract' | 'description' | 'attributes' | 'kept'>>;

export interface OpenGroup extends Group {
  readonly parent: number;
  readonly members: number[];
}

interface OpenFeature extends Feature {
  readonly groups: OpenGroup[];
}

function close({ kind, min, max, members, span }: OpenGroup): Group {
  const size = members.length;
  const bounds = { mandatory: [size, size], optional: [0, size], or: [1, size], alternative: [1, 1] };
  const [least, most] = kind === 'cardinality' ? [min, Math.min(max, size)] : bounds[kind];
  return { kind, min: least, max: most, members, span };
}

/** An error for each unknown name, at its first mention. */
export function unknownInConstraints(model: Pick<FeatureModel, 'indexOf' | 'constraints'>): Diagnostic[] {
  const errors = new Map<string, Diagnostic>();
  const isUnknown = ({ name }: FeatureReference): boolean => !model.indexOf.has(name);
  for (const constraint of model.constraints) {
    for (const { name, span = constraint.span } of references(constraint.formula).filter(isUnknown)) {
      if (errors.has(name)) continue;
      if (errors.set(name, unknownFeature(model, name, span)).size === MAX_ERRORS_SHOWN) return [...errors.values()];
    }
  }
  return [...errors.values()];
}

export class ModelBuilder {
  readonly indexOf = new Map<string, number>();
  readonly constraints: Constraint[] = [];
  readonly parameters: Parameter[] = [];
  readonly features: OpenFeature[] = [];
  private readonly depths: number[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private errorCount = 0;
  private warnings = 0;

  constructor(private readonly known: Pick<FeatureModel, 'inventedRoot'> = {}) {}

  /** Notes an error and goes on, until there are too many to read. */
  report(diagnostic: Diagnostic): void {
    if (diagnostic.severity !== 'error' && ++this.warnings > MAX_WARNINGS_SHOWN) return;
    this.diagnostics.push(diagnostic);
    if (diagnostic.severity === 'error' && ++this.errorCount === MAX_ERRORS_SHOWN) throw new Refusal(this.diagnostics);
  }

  /** Notes the errors of a part that can be skipped, such as one constraint. */
  attempt(read: () => void): void {
    try {
      read();
    } catch (thrown) {
      if (!(thrown instanceof Refusal) || this.errorCount >= MAX_ERRORS_SHOWN) throw thrown;
      for (const diagnostic of thrown.diagnostics) this.report(diagnostic);
    }
  }

  /** Gives the new feature's index. The root, which comes first, is in no group. */
  addFeature(typed: string, span: Span, group: OpenGroup | undefined, details: FeatureDetails = {}): number {
    const name = typed.normalize();
    const index = this.features.length;
    const parent = group?.parent ?? -1;
    if (index === FEATURES.max + (this.known.inventedRoot ? 1 : 0)) throw beyond(FEATURES, span);
    this.depths.push(group ? this.depths[parent] + 1 : 1);
    if (this.depths[index] > MAX_TREE_DEPTH) {
      throw new Refusal(error('limit', `Features are nested more than ${MAX_TREE_DEPTH} levels deep here.`, span));
    }
    if (!group && index > 0) {
      const message = `A model has one root, but '${name}' stands beside '${this.features[0].name}'.`;
      this.report(error('model-syntax', message, span, { hint: 'Put both in a group of one feature above them.' }));
    }
    if (name.trim() === '') this.report(error('model-syntax', 'This feature has no name.', span));
    else if (!this.indexOf.has(name)) this.indexOf.set(name, index);
    else {
      const notes = [{ message: 'The first is here.', span: this.features[this.indexOf.get(name)!].span }];
      const hint = 'Names are unique in the whole model. Rename one of them.';
      this.report(error('duplicate-feature', `There are two features named '${name}'.`, span, { notes, hint }));
    }
    const { abstract = false, description, attributes = NO_ATTRIBUTES, kept } = details;
    this.features.push({ name, parent, groups: [], abstract, description, attributes, kept, span });
    group?.members.push(index);
    return index;
  }

  /** The bounds count only for the kind `cardinality`. */
  addGroup(parent: number, kind: Group['kind'], span: Span | undefined, min = 0, max = Infinity): OpenGroup {
    if (min > max) {
      this.report(error('model-syntax', `This group asks for at least ${min} features, but at most ${max}.`, span));
    }
    const group = { kind, min, max, members: [], span, parent };
    this.features[parent].groups.push(group);
    return group;
  }

  /** `whole` stands for the file, should it have no feature. */
  finish(whole: Span, kept?: FeatureModel['kept']): ReadModel {
    const { indexOf, constraints, diagnostics } = this;
    if (this.features.length === 0) {
      throw new Refusal([...diagnostics, error('model-syntax', 'This model is empty: it has no feature.', whole)]);
    }
    const isFilled = ({ kind, members, span }: OpenGroup): boolean => {
      if (members.length > 0 || kind === 'optional' || kind === 'mandatory') return members.length > 0;
      this.report(warning('model-syntax', 'This group has no features, so it is ignored.', span));
      return false;
    };
    const features = this.features.map((feature) =>
      feature.groups.length === 0 ? feature : { ...feature, groups: feature.groups.filter(isFilled).map(close) },
    );
    const parameters = this.parameters.length > 0 && { parameters: this.parameters };
    const model = { features, indexOf, constraints, kept, ...parameters, ...this.known };
    const unshown = this.warnings - MAX_WARNINGS_SHOWN;
    if (unshown > 0) diagnostics.push(warning('model-syntax', `This model has ${counted(unshown, 'more warning')}.`));
    diagnostics.push(...unknownInConstraints(model));
    if (hasErrors(diagnostics)) throw new Refusal(diagnostics);
    return { model, diagnostics };
  }
}
