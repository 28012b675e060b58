import fs from 'node:fs';
import path from 'node:path';
import pico from 'picocolors';
import { hasErrors, toJson, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { printable, render } from '../../diagnostics/render.js';

/** What a command found. It fails with status 1 if a diagnostic is an error, unless `status` says otherwise. */
export interface Outcome {
  readonly diagnostics?: readonly Diagnostic[];
  /** The keys of `--json`, beside `ok` and `diagnostics`. */
  readonly json?: object;
  /** For standard output without `--json`. */
  readonly text?: string;
  readonly status?: number;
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

/** GitHub looks for a file from the repository's root, wherever the step runs. A file outside it keeps its whole path. */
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

/** GitHub's runner obeys `::name::` at the start of a line and `##[name]` anywhere, so users' text must show neither. */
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

/** Prints the outcome and sets the exit status. */
export function deliver(outcome: Outcome, json: boolean): void {
  const { diagnostics = [], status = hasErrors(diagnostics) ? 1 : 0 } = outcome;
  process.exitCode = status;
  if (json) {
    const object = { ok: status === 0, ...outcome.json, diagnostics: diagnostics.map(toJson) };
    const text = JSON.stringify(object, undefined, 2);
    process.stdout.write(`${onGitHub() ? text.replaceAll('##[', '##\\u005b') : text}\n`);
    annotate(diagnostics);
  } else {
    showDiagnostics(diagnostics);
    if (outcome.text) process.stdout.write(`${harmlessInLog(outcome.text)}\n`);
  }
}
