/** In millions of steps on conditions. */
export const DEFAULT_PROOF_BUDGET = 1000;

/** How many different renderings one Handlebars file may have. */
export const DEFAULT_RENDERINGS = 1024;
