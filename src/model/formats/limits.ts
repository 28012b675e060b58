// How large a model may be. A file at one of these limits takes up to about 3 GB to read and validate.
import type { Limit } from '../../support/limit.js';

export const FEATURES: Limit = { most: 1_000_000, holder: 'A model', items: 'features' };
export const CONSTRAINTS: Limit = { most: 2_000_000, holder: 'A model', items: 'constraints' };
export const CLAUSES: Limit = { most: 3_000_000, holder: 'A DIMACS file', items: 'clauses' };
export const LITERALS: Limit = { most: 15_000_000, holder: 'A DIMACS file', items: 'literals' };
export const UVL_LINES: Limit = { most: 3_000_000, holder: 'A UVL model with its imports', items: 'lines' };
export const UVL_TOKENS: Limit = { ...UVL_LINES, most: 10_000_000, items: 'names and signs' };
export const UVL_IMPORTS: Limit = { most: 10_000, holder: 'A UVL file', items: 'imports' };
export const XML_ELEMENTS: Limit = { most: 2_000_000, holder: 'An XML file', items: 'elements' };
export const XML_ATTRIBUTES: Limit = { ...XML_ELEMENTS, most: 4_000_000, items: 'attributes' };
export const YAML_FORMULA_TOKENS: Limit = {
  most: 10_000_000,
  holder: "A line's formulas",
  items: 'names and signs',
};
