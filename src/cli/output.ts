// Prints what a command found.
import fs from 'node:fs';
import path from 'node:path';
import pico from 'picocolors';
import { toJson, type Diagnostic } from '../diagnostics/diagnostic.js';
import { printable, render } from '../diagnostics/render.js';
import { resultOf, statusOf, type Outcome } from '../operations/outcome.js';

/** An outcome, with what to print on standard output without `--json`. */
export interface Output extends Outcome {
  readonly text?: string;
}

/** Whether to colour what goes to `stream`. NO_COLOR and FORCE_COLOR decide; else only a terminal gets colour. */
export function usesColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : Boolean(stream.isTTY) && TERM !== 'dumb';
}

export function coloursFor(stream: NodeJS.WriteStream): ReturnType<typeof pico.createColors> {
  return pico.createColors(usesColour(stream));
}

/**
 * GitHub looks for a file from the repository's root, wherever the step runs. A file outside it keeps its whole path.
 */
function inWorkspace(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  if (!workspace) return file;
  const real = (folder: string): string => (fs.existsSync(folder) ? fs.realpathSync(folder) : path.resolve(folder));
  const relatives = [
    path.relative(real(workspace), path.join(real(path.dirname(file)), path.basename(file))),
    path.relative(workspace, file),
  ].map((relative) => relative.split(path.sep));
  return relatives.find(([first]) => first !== '..')?.join('/') ?? path.resolve(file);
}

/** A command of GitHub's runner, which shows the diagnostic at its line in a pull request. */
function annotation(diagnostic: Diagnostic): string {
  const { severity, code, file, line, column } = toJson(diagnostic);
  const encoded = (text: string, special: RegExp): string =>
    printable(text).replaceAll('##[', '##\\[').replace(special, encodeURIComponent);
  const properties = Object.entries({ file: file && inWorkspace(file), line, col: column, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${encoded(String(value), /[%\n:,]/g)}`);
  const { message, notes = [], when, hint } = diagnostic;
  const parts = [message, ...notes.map((note) => note.message), when && `When: ${when}`, hint].filter(Boolean);
  return `::${severity} ${properties.join(',')}::${encoded(parts.join('\n'), /[%\n]/g)}`;
}

export const onGitHub = (): boolean => process.env.GITHUB_ACTIONS === 'true';

/**
 * GitHub's runner obeys `::name::` at the start of a line and `##[name]` anywhere, so users' text must show neither.
 */
export function harmlessInLog(text: string): string {
  return onGitHub() ? text.replace(/^([^\S\n]*):(?=:)/gm, '$1\\:').replaceAll('##[', '##\\[') : text;
}

function annotate(diagnostics: readonly Diagnostic[]): void {
  if (onGitHub()) for (const diagnostic of diagnostics) process.stderr.write(`${annotation(diagnostic)}\n`);
}

export function showDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics)
    process.stderr.write(`${harmlessInLog(render(diagnostic, usesColour(process.stderr)))}\n\n`);
  annotate(diagnostics);
}

/** Prints the output and sets the exit status. */
export function deliver(output: Output, json: boolean, { onOneLine = false } = {}): void {
  const { diagnostics } = output;
  process.exitCode = statusOf(output);
  if (json) {
    const text = JSON.stringify(resultOf(output), undefined, onOneLine ? 0 : 2);
    process.stdout.write(`${onGitHub() ? text.replaceAll('##[', '##\\u005b') : text}\n`);
    annotate(diagnostics);
  } else {
    showDiagnostics(diagnostics);
    if (output.text) process.stdout.write(`${harmlessInLog(output.text)}\n`);
  }
}
