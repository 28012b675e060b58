import { parseFile } from '../../../src/compiler/syntax/parser.ts';
import { printDefinitions } from '../../../src/compiler/types/messages/print-definitions.ts';
import { checkProgram } from '../../../src/compiler/types/program.ts';
import { prelude as standardPrelude } from '../../support/host.js';

const prelude = { ...standardPrelude, ...parseFile({ ...standardPrelude.source, path: 'prelude.mlpr' }).file };

/** Checks one text, or texts by their paths. */
export function check(texts) {
  const files = Object.entries(typeof texts === 'string' ? { 'main.mlpr': texts } : texts).map(([path, text]) => {
    const { file, diagnostics } = parseFile({ path, text });
    if (!file) throw new Error(diagnostics[0].message);
    return file;
  });
  return checkProgram(files, prelude);
}

export const errorCodes = (texts) =>
  check(texts).diagnostics.flatMap(({ severity, code }) => (severity === 'error' ? [code] : []));

/** The printed type of the last definition. */
export function lastType(text) {
  const { files, diagnostics } = check(text);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error ? error.message : printDefinitions(files[0].declared, undefined, files[0].abbreviations).at(-1).type;
}
