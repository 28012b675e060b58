// From expanded files to one linked program. docs/separate-compilation.md explains the two ways there.
import { hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { link } from '../lrec/link.js';
import type { Program } from '../lrec/lrec.js';
import { Marker, type PathOf } from '../lrec/marks.js';
import { translateUnit } from '../lrec/translate.js';
import type { SourceFile } from '../syntax/ast.js';
import { inLibraryOrder, type Prelude } from '../types/library.js';
import { checkProgram, libraryOf, planProgram } from '../types/program.js';
import { warningsOf } from './compile-unit.js';
import { linkUnits, type PlacedUnit } from './link-units.js';
import type { UnitCache } from './unit-cache.js';

export interface FrontResult {
  readonly diagnostics: Diagnostic[];
  /** None if there is an error. */
  readonly program?: Program;
  /** The names of the files whose types had to be checked. */
  readonly checked: string[];
}

const nameOf = ({ source }: SourceFile): string => source.name ?? source.path;

/** With `pathOf`, the program gets marks for debugging. Compiled files have none, so the cache is of no use then. */
export function frontEnd(
  files: readonly SourceFile[],
  prelude: Prelude,
  cache?: UnitCache,
  pathOf?: PathOf,
): FrontResult {
  if (pathOf) return compileTogether(files, prelude, new Marker(pathOf));
  // Interfaces hold no places, so an error is explained by checking the files together.
  return (cache && compileApart(files, prelude, cache)) ?? compileTogether(files, prelude);
}

function compileTogether(files: readonly SourceFile[], prelude: Prelude, marker?: Marker): FrontResult {
  const { units, diagnostics } = checkProgram(files, prelude);
  const checked = [prelude, ...files].map(nameOf);
  if (hasErrors(diagnostics)) return { diagnostics, checked };
  return { diagnostics, checked, program: link(units.map((unit) => translateUnit(unit, undefined, marker))) };
}

/** Gives nothing if there is an error. */
function compileApart(files: readonly SourceFile[], prelude: Prelude, cache: UnitCache): FrontResult | undefined {
  const plan = planProgram(files);
  if (plan.diagnostics.length > 0) return undefined;
  const needs = plan.order.map((each) => libraryOf(prelude, each));
  const library = inLibraryOrder(needs.flat());
  const positions = new Map<object, number>([...library, ...plan.order].map((each, index) => [each, index + 1]));
  const at = (used: readonly object[]): number[] => [0, ...new Set(used.map((each) => positions.get(each)!))];
  const steps: { file: SourceFile; uses: number[]; module?: string }[] = [
    { file: prelude, uses: [] },
    ...library.map(({ file, module, uses }) => ({ file, module, uses: at(uses) })),
    ...plan.order.map(({ file, dependencies }, index) => ({
      file,
      uses: at([...needs[index], ...dependencies.map((used) => used.file)]),
    })),
  ];

  const units: PlacedUnit[] = [];
  const checked: string[] = [];
  const warnings: Diagnostic[][] = [];
  for (const { file, uses, module } of steps) {
    const used = uses.map((position) => units[position].unit);
    const unit = cache.unitFor(file, used, () => checked.push(nameOf(file)), module);
    if (!unit) return undefined;
    units.push({ unit, uses });
    warnings.push(warningsOf(unit, file.source));
  }
  const program = linkUnits(units);
  return program && { diagnostics: warnings.flat(), checked, program };
}
