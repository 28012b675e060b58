// A scope is `{ entries, variables, raises }`: what can be named, the rigid type variables, and the exception context.
// An entry has a `text`, perhaps `variables` that it quantifies, and either a `type`, or for a function that is known
// to be curried `parameters`, `result` and `raises`. A recursive call is such an entry with its first argument fixed:
// `call` gives its text.
import { row } from './types.js';

export const EMPTY_SCOPE = { entries: [], variables: [], raises: row() };

export const adding = (scope, entries) => ({ ...scope, entries: [...scope.entries, ...entries] });
export const raising = (scope, raises) => ({ ...scope, raises });
export const quantifying = (scope, variables) => ({ ...scope, variables: [...scope.variables, ...variables] });
