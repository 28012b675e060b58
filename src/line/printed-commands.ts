// The polyr commands that messages and the report page offer for pasting.
import { shellCommand } from '../diagnostics/shell.js';

/** A path that cannot be taken for a flag. */
function fileArgument(file: string): string {
  return file.startsWith('-') ? `./${file}` : file;
}

/** A value that looks like a flag is joined to its own. */
function flagWith(flag: string, value: string): string[] {
  return value.startsWith('-') ? [`${flag}=${value}`] : [flag, value];
}

/** A name that a list would split, or that looks like a flag, stands alone. */
function listFlags(short: string, long: string, names: readonly string[]): string[] {
  const listable = (name: string): boolean => /^[^-,\s]([^,]*[^,\s])?$/.test(name);
  const listed = names.filter(listable);
  const alone = names.filter((name) => !listable(name)).map((name) => `${long}=${name}`);
  return [...(listed.length ? [short, listed.join(',')] : []), ...alone];
}

/** A command on one variant of `line` (as the user named it): a named product, or exactly some features. */
export function variantCommand(
  verb: string,
  line: string,
  variant: string | readonly string[],
  more: readonly string[],
): string {
  const choice = typeof variant === 'string' ? flagWith('--product', variant) : listFlags('-f', '--feature', variant);
  return shellCommand(['polyr', verb, fileArgument(line), ...choice, ...more]);
}

export function buildCommand(line: string, features: readonly string[], ...more: string[]): string {
  return variantCommand('build', line, features, more);
}

/** The command that builds a smallest variant with the `wanted` features and without the `refused` ones. */
export function buildSmallestCommand(
  line: string,
  wanted: readonly string[],
  refused: readonly string[],
  ...more: string[]
): string {
  return buildCommand(line, wanted, ...listFlags('--without', '--without', refused), '--complete', ...more);
}

export function buildProductCommand(line: string, product: string, ...more: string[]): string {
  return variantCommand('build', line, product, more);
}

/** The command that lists a model's anomalies, or explains that of one feature. */
export function analyzeCommand(model: string, feature?: string): string {
  const explain = feature === undefined ? [] : flagWith('--explain', feature);
  return shellCommand(['polyr', 'analyze', fileArgument(model), ...explain]);
}

export function setFlags(set: ReadonlyMap<string, string> = new Map()): string[] {
  return [...set].flatMap(([name, value]) => flagWith('--set', `${name}=${value}`));
}
