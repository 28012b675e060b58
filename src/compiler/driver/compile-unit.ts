// One file, compiled against the interfaces that it uses and nothing else.
import { hasErrors, type Diagnostic, type Note } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { translateUnit } from '../lrec/translate.js';
import type { UnlinkedUnit } from '../lrec/unit.js';
import type { SourceFile } from '../syntax/ast.js';
import { checkFile } from '../types/program.js';
import { restoreInterface, storeInterface, type StoredInterface } from './interface.js';
import { isUngeneralised, storeTypes, type TypeGraph } from './type-graph.js';

/** What a file has made of ungeneralised variables. The numbers are nodes of `types`, as are the rows of late indices. */
export interface Commitments {
  readonly types: TypeGraph;
  /** The variables of its own interface. */
  readonly own: readonly number[];
  /** For the variables of each interface that it uses, one interface after another: the type that it needs. */
  readonly imposed: readonly number[];
}

type Placed<T> = Omit<T, 'span' | 'notes'> & { readonly span?: Omit<Span, 'source'> };
type StoredWarning = Placed<Diagnostic> & { readonly notes?: readonly Placed<Note>[] };

/** Plain JSON data. */
export interface CompiledUnit {
  readonly interface: StoredInterface;
  readonly interfaceDigest: string;
  readonly commitments: Commitments;
  readonly code: UnlinkedUnit;
  readonly warnings: readonly StoredWarning[];
}

/** Gives nothing if the file has an error. Only the prelude uses no interface. */
export function compileUnit(
  file: SourceFile,
  used: readonly StoredInterface[],
  digest: (text: string) => string,
  libraryModule?: string,
): CompiledUnit | undefined {
  const imports = used.map(restoreInterface);
  const globals = new Map(imports.flatMap(({ definitions }) => [...definitions]));
  const checked = checkFile(file, used.length > 0 ? globals : undefined, false, libraryModule);
  if (hasErrors(checked.diagnostics)) return undefined;

  const { stored, ungeneralised } = storeInterface(checked.interface);
  const { graph, roots, nodes } = storeTypes([...ungeneralised, ...imports.flatMap((each) => each.ungeneralised)]);
  const lateRows = new Map(nodes.flatMap((node, number) => (isUngeneralised(node) ? [[node, number] as const] : [])));
  return {
    interface: stored,
    interfaceDigest: digest(JSON.stringify(stored)),
    commitments: {
      types: graph,
      own: roots.slice(0, ungeneralised.length),
      imposed: roots.slice(ungeneralised.length),
    },
    code: translateUnit(checked.unit, lateRows),
    warnings: checked.diagnostics.map((warning) => moveSpans(warning, ({ start, end }) => ({ start, end }))),
  };
}

/** A file's warnings point only into that file, whose path may differ from run to run. */
export function warningsOf({ warnings }: CompiledUnit, source: Source): Diagnostic[] {
  return warnings.map((warning) => moveSpans(warning, (span) => ({ ...span, source })));
}

function moveSpans<To>(
  warning: StoredWarning,
  move: (span: Omit<Span, 'source'>) => To,
): Omit<Diagnostic, 'span' | 'notes'> & { span?: To; notes?: { message: string; span?: To }[] } {
  const notes = warning.notes?.map(({ message, span }) => ({ message, span: span && move(span) }));
  return { ...warning, span: warning.span && move(warning.span), notes };
}
