// Checks the files of a whole line, annotations and all. It finds where errors are and which variants have them;
// the ordinary checker words them.
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { SourceFile } from '../../syntax/ast.js';
import type { Report, Setting } from '../checker.js';
import type { Definition } from '../definitions.js';
import { checkFileIn } from '../file.js';
import { inLibraryOrder, libraryUsedBy, type Prelude } from '../library.js';
import { shadow } from '../merge.js';
import { unusedName } from '../messages/errors.js';
import { orderFiles, type OrderedFile } from '../order.js';
import { outlineOf } from '../outline.js';
import { ALWAYS, NEVER, type Guarded } from '../presence.js';
import type { VariationalLogic } from './graph.js';
import { VariationalStore } from './store.js';

/** Filled as the check goes on, so that it tells how far it came if the logic runs out of budget. */
export interface Findings {
  /** In the order found: a variant's first is a real error, and its later ones may follow from that. */
  readonly errors: Guarded<Span>[];
  readonly warnings: Diagnostic[];
  /** The files checked in all their variants. */
  readonly finished: SourceFile[];
}

export function checkAllVariants(
  files: readonly Guarded<SourceFile>[],
  prelude: Prelude,
  logic: VariationalLogic,
  findings: Findings,
): void {
  const store = new VariationalStore(logic);
  const reportError: Report = (when, span) => findings.errors.push({ when, value: span });
  const warn: Report = (when, _span, describe) => logic.isPossible(when) && findings.warnings.push(describe());
  const setting: Setting = { store, logic, reportError, warn, typesOnly: true };
  const globals = new Map<string, Definition>(checkFileIn(setting, prelude).interface);

  const outlined = files.map(({ when, value: file }) => ({ file, outline: outlineOf(file, logic, when) }));
  const library = inLibraryOrder(outlined.flatMap(({ file, outline }) => libraryUsedBy(prelude, file, outline)));
  for (const { file, module } of library) {
    for (const [name, definition] of checkFileIn(setting, file, globals, module).interface)
      globals.set(name, definition);
  }
  const presenceOf = new Map(outlined.map(({ outline }, index) => [outline, files[index].when]));
  const order = orderFiles(outlined, logic, reportError, () => undefined);
  const unchecked = new Map(order.map((each) => [each, presenceOf.get(each.outline) ?? NEVER]));
  const waiting = ({ dependencies }: OrderedFile): Guarded<Span>[] =>
    dependencies.map(({ file, mention }) => ({
      when: logic.and(mention.when, unchecked.get(file) ?? NEVER),
      value: mention.span,
    }));

  // Two files may use each other in different variants. Each round checks a file where all that it uses is ready.
  for (let progress = true; progress;) {
    progress = false;
    for (const [each, left] of unchecked) {
      const ready = waiting(each).reduce((when, blocked) => logic.without(when, blocked.when), left);
      if (ready === NEVER) continue;
      store.when = ready;
      const checked = checkFileIn(setting, each.file, globals);
      if (!checked.complete) return;
      store.when = ALWAYS;
      for (const [name, definition] of checked.interface)
        globals.set(name, shadow(setting, definition, globals.get(name)));
      unchecked.set(each, logic.without(left, ready));
      if (ready === left) findings.finished.push(each.file);
      progress = true;
    }
  }
  for (const each of order) {
    // What still waits is on a cycle, or behind one.
    for (const blocked of waiting(each)) if (blocked.when !== NEVER) findings.errors.push(blocked);
    // Another rendering of the same Handlebars file may use the name.
    if (each.file.source.origins) continue;
    for (const name of each.outline.unused) warn(name.when, name.span, () => unusedName(name));
  }
}
