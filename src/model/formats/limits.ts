// How large a model may be. A file at one of these limits takes up to about 3 GB to read and validate.
import type { Limit } from '../../support/limit.js';

export const FEATURES: Limit = { max: 1_000_000, holder: 'A model', items: 'features' };
export const CONSTRAINTS: Limit = { max: 2_000_000, holder: 'A model', items: 'constraints' };
export const CLAUSES: Limit = { max: 3_000_000, holder: 'A DIMACS file', items: 'clauses' };
export const LITERALS: Limit = { max: 15_000_000, holder: 'A DIMACS file', items: 'literals' };
export const UVL_LINES: Limit = { max: 3_000_000, holder: 'A UVL model with its imports', items: 'lines' };
export const UVL_TOKENS: Limit = { ...UVL_LINES, max: 10_000_000, items: 'names and signs' };
export const UVL_IMPORTS: Limit = { max: 10_000, holder: 'A UVL file', items: 'imports' };
export const XML_ELEMENTS: Limit = { max: 2_000_000, holder: 'An XML file', items: 'elements' };
export const XML_ATTRIBUTES: Limit = { ...XML_ELEMENTS, max: 4_000_000, items: 'attributes' };
export const SXFM_LINES: Limit = { max: 2_000_000, holder: 'An SXFM file', items: 'lines' };
export const SXFM_LITERALS: Limit = { ...SXFM_LINES, max: 5_000_000, items: 'ids in its constraints' };
export const YAML_FORMULA_TOKENS: Limit = {
  max: 10_000_000,
  holder: "A line's formulas",
  items: 'names and signs',
};
