import { hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { link } from '../lrec/link.js';
import type { Program } from '../lrec/lrec.js';
import { translateUnit } from '../lrec/translate.js';
import type { SourceFile } from '../syntax/ast.js';
import { checkProgram } from '../types/program.js';
import type { UnitCache } from './unit-cache.js';

export interface FrontResult {
  readonly diagnostics: Diagnostic[];
  /** None if there is an error. */
  readonly program?: Program;
  /** The names of the files whose types were checked, as the cache did not have them. */
  readonly checked: string[];
}

export function frontEnd(files: readonly SourceFile[], prelude: SourceFile, _cache?: UnitCache): FrontResult {
  const { units, diagnostics } = checkProgram(files, prelude);
  const checked = [prelude, ...files].map(({ source }) => source.name ?? source.path);
  if (hasErrors(diagnostics)) return { diagnostics, checked };
  return { diagnostics, checked, program: link(units.map((unit) => translateUnit(unit))) };
}
