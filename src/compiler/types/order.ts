// How the files of a program depend on each other.
import type { SourceFile } from '../syntax/ast.js';
import type { Report } from './checker.js';
import * as errors from './messages/errors.js';
import type { FileOutline, Mention } from './outline.js';
import { NEVER, type Logic } from './presence.js';

export interface OutlinedFile {
  readonly file: SourceFile;
  readonly outline: FileOutline;
}

/** `mention.when` gives the variants in which the name is used, and defined by `file`. */
export interface Dependency {
  readonly file: OrderedFile;
  readonly mention: Mention;
}

export interface OrderedFile extends OutlinedFile {
  readonly dependencies: Dependency[];
}

function reportRivals(
  logic: Logic,
  mentions: readonly Mention[],
  reportError: Report,
  describe: typeof errors.twoEntries,
): void {
  let taken = NEVER;
  for (const mention of mentions) {
    const clash = logic.and(taken, mention.when);
    if (clash !== NEVER) reportError(clash, mention.span, () => describe(mention, mentions[0]));
    taken = logic.or(taken, mention.when);
  }
}

function connect(outlined: readonly OutlinedFile[], logic: Logic, reportError: Report): OrderedFile[] {
  const files = outlined.map((each): OrderedFile => ({ ...each, dependencies: [] }));
  const definers = new Map<string, Dependency[]>();
  for (const file of files) {
    for (const [name, mention] of file.outline.defines)
      definers.set(name, [...(definers.get(name) ?? []), { file, mention }]);
  }
  for (const rivals of definers.values())
    reportRivals(
      logic,
      rivals.map(({ mention }) => mention),
      reportError,
      errors.definedInTwoFiles,
    );
  reportRivals(
    logic,
    files.flatMap(({ outline }) => outline.entry ?? []),
    reportError,
    errors.twoEntries,
  );
  for (const user of files) {
    for (const [name, use] of user.outline.uses) {
      for (const { file, mention } of definers.get(name) ?? []) {
        const when = logic.and(use.when, mention.when);
        if (file !== user && when !== NEVER) user.dependencies.push({ file, mention: { ...use, when } });
      }
    }
  }
  return files;
}

/**
 * Each file after those that it uses, and else as given. Reports names defined in two files and a second entry
 * point. `onCycle` gets the dependencies along each cycle, which in a line no single variant need have.
 */
export function orderFiles(
  outlined: readonly OutlinedFile[],
  logic: Logic,
  reportError: Report,
  onCycle: (cycle: readonly Dependency[]) => void,
): OrderedFile[] {
  const files = connect(outlined, logic, reportError);
  const position = new Map(files.map((file, index) => [file, index]));
  const positionOf = ({ file }: Dependency): number => position.get(file) ?? 0;
  for (const file of files) file.dependencies.sort((a, b) => positionOf(a) - positionOf(b));

  const ordered = new Set<OrderedFile>();
  const path: { file: OrderedFile; next: number }[] = [];
  const depthOf = new Map<OrderedFile, number>();
  const enter = (file: OrderedFile): void => void depthOf.set(file, path.push({ file, next: 0 }) - 1);
  for (const root of files) {
    if (!ordered.has(root)) enter(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const used = top.file.dependencies[top.next++]?.file;
      if (!used) {
        ordered.add(top.file);
        path.pop();
      } else if (!depthOf.has(used)) enter(used);
      else if (!ordered.has(used))
        onCycle(path.slice(depthOf.get(used)).map(({ file, next }) => file.dependencies[next - 1]));
    }
  }
  return [...ordered];
}
