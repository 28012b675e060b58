import type { SourceFile } from '../../compiler/syntax/ast.js';
import { withoutCases, withParameterCases } from '../parameter-cases.js';
import type { ParsedLine } from '../parse-line.js';
import { proveLine, type Proof, type ProofOptions } from './prove.js';

/** As `proveLine`, but for every value of the parameters, where that takes only their defaults. */
export function proveForEveryValue(given: ParsedLine, prelude: SourceFile, options: ProofOptions = {}): Proof {
  const line = withParameterCases(given);
  const proof = proveLine(line, prelude, options);
  const { called = line.source.path } = options;
  return { ...proof, diagnostics: proof.diagnostics.map((each) => withoutCases(each, line.model, called)) };
}
