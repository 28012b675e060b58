// Diagnostics as an editor shows them.
import path from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { assetPath } from '../../host/assets.js';
import { diagnosticKey } from '../../line/diagnostics.js';
import type { Documents } from './documents.js';
import type { Project } from './project.js';
import type { Problem } from './types.js';

const START = { line: 0, character: 0 };
const OF_SYNTAX = new Set(['syntax', 'formula-syntax', 'nesting-too-deep']);

/** A file that seems alone may be part of the library, or of a line that cannot be read. Its names are then unknown. */
export function diagnosticsOf(documents: Documents, project: Project, pause: () => void): Diagnostic[] {
  const found = [...new Map(project.diagnostics(pause).map((each) => [diagnosticKey(each), each])).values()];
  if (!project.isLone) return found;
  const isLibrary = path.dirname(project.file) === documents.keyOf(assetPath(documents.disk, 'runtime/library'));
  const isPart = isLibrary || documents.unreadNear(project.file).length > 0;
  return isPart ? found.filter(({ code }) => OF_SYNTAX.has(code)) : found;
}

export function problemOf(documents: Documents, project: Project, diagnostic: Diagnostic): Problem {
  const { severity, code, span, file = project.file, notes = [], hint, when } = diagnostic;
  const location = span
    ? documents.locate(span)
    : { file: documents.nameOf(file), range: { start: START, end: START } };
  // No command builds a variant of a lone file by its line.
  const remarks = notes.filter(
    (note) => !note.span && !(project.isLone && note.message.startsWith('One such variant')),
  );
  const hasVariants = (project.analysis?.line.model.features.length ?? 0) > 1;
  const variants = when === 'true' ? hasVariants && 'In every variant.' : when && `When: ${when}`;
  const kept = when === 'true' ? remarks.filter(({ message }) => !message.startsWith('One such variant')) : remarks;
  const lines = [diagnostic.message, hint && `Hint: ${hint}`, variants, ...kept.map(({ message }) => message)];
  const related = notes.flatMap((note) =>
    note.span ? [{ ...documents.locate(note.span), message: note.message }] : [],
  );
  return { ...location, severity, code, message: lines.filter(Boolean).join('\n'), related };
}
