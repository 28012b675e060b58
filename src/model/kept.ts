// What a file says beside its model. No analysis reads it: `convert` carries it over, or warns that it is lost.
import type { Source } from '../diagnostics/source.js';

/** An `attribute` element of FeatureIDE without its value. What it inherits from an ancestor is left out. */
export interface AttributeDeclaration {
  readonly name: string;
  readonly type?: string;
  readonly unit?: string;
  readonly recursive: boolean;
  readonly configurable: boolean;
}

interface Kept {
  /** Elements that only FeatureIDE understands, such as `graphics` and `property`, as written. */
  readonly elements?: readonly string[];
}

export interface KeptOfFeature extends Kept {
  /** Those without a value too, which are not among the feature's attributes. */
  readonly declarations?: readonly AttributeDeclaration[];
}

export interface KeptOfConstraint extends Kept {
  readonly description?: string;
  /** Separated by commas. */
  readonly tags?: string;
}

export interface KeptOfModel extends Kept {
  /** The order in which FeatureIDE composes features, if a user set it. */
  readonly featureOrder?: readonly string[];
  readonly namespace?: string;
  /** The DIMACS file that gave the tree and the first `constraintCount` constraints. */
  readonly dimacs?: { readonly source: Source; readonly constraintCount: number };
}
