/** In millions of steps on decision diagrams. */
export const DEFAULT_PROOF_BUDGET = 1000;

/** How many different texts one Handlebars source may have. */
export const DEFAULT_RENDERINGS = 1024;
