// The parts of `validate` that judge many configuration files, and that write one.
import { attempt, hasErrors, toJson, usageError, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { listed, quoted } from '../diagnostics/words.js';
import type { Host } from '../host/host.js';
import { readSource, startOf } from '../host/read-source.js';
import { writeAtomically } from '../host/write-file.js';
import type { Variant } from '../line/line.js';
import { ConfigurationChecker } from '../model/configurations/check.js';
import { PlainXmlReader } from '../model/configurations/plain-xml.js';
import { readConfiguration } from '../model/configurations/read.js';
import { configurationList, configurationXml } from '../model/configurations/write.js';
import type { Reasoner } from '../model/reasoner.js';
import { configurationFiles, detached, isModelOrReport, noConfigurations } from '../workspace/configuration-files.js';
import type { CheckedConfiguration } from './types/models.js';

export interface Verdict {
  readonly file: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** A file that cannot be read fails alone. */
export function verdictsOn(host: Host, reasoner: Reasoner, paths: readonly string[], complete?: boolean): Verdict[] {
  const checker = new ConfigurationChecker(reasoner, complete);
  const plain = new PlainXmlReader();
  const verdicts = configurationFiles(host, paths).flatMap(({ file, isNamed }) => {
    const diagnostics: Diagnostic[] = [];
    const source = attempt(diagnostics, () => readSource(host, file));
    if (!source) return { file, diagnostics };
    if (!isNamed && isModelOrReport(source)) return [];
    attempt(diagnostics, () => diagnostics.push(...checker.check(readConfiguration(source, plain))));
    return { file, diagnostics: detached(diagnostics, source) };
  });
  if (verdicts.length === 0) throw noConfigurations(paths[0]);
  return verdicts;
}

export function verdictJson({ file, diagnostics }: Verdict): CheckedConfiguration {
  return { file, ok: !hasErrors(diagnostics), diagnostics: diagnostics.map(toJson) };
}

/** Gives warnings. It replaces no XML file but a configuration. */
export function writeConfiguration(host: Host, out: string, reasoner: Reasoner, variant: Variant): Diagnostic[] {
  const isXml = /\.xml$/i.test(out);
  if (!isXml && !/\.config$/i.test(out)) throw usageError(`'${out}' names no format.`, 'End it in .xml or .config.');
  const old = startOf(host, out);
  if (isXml ? old.trim() !== '' && !/<(extendedC|c)onfiguration\b/.test(old) : /^CONFIG_\w+=/m.test(old))
    throw usageError(
      `'${out}' is no FeatureIDE configuration, and would be overwritten.`,
      'Choose another name for --out.',
    );
  const { features, set } = variant;
  writeAtomically(
    host,
    out,
    isXml ? configurationXml(reasoner.model, features) : configurationList(reasoner, features),
  );
  if (!set) return [];
  const message = `A configuration holds only features, and not the value of ${listed([...set.keys()].map(quoted), 'or')}.`;
  const hint = "A product can have both, under 'config' and 'set'.";
  return [warning('bad-configuration', message, undefined, { file: out, hint })];
}
