import type { Errors } from '@oclif/core';
import { usageError, type Refusal } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';

/** Rewords a complaint of oclif's parser. `flags` are the long names that `command` knows. */
export function explainParseError(thrown: Errors.CLIError, command: string, flags: readonly string[]): Refusal {
  const help = `See 'polyr ${command} --help'.`;
  if ('flags' in thrown && Array.isArray(thrown.flags)) {
    const unknown = String(thrown.flags[0]).split('=')[0];
    const known = [...flags, 'json', 'help'].map((flag) => `--${flag}`);
    const near = didYouMean(unknown, known) ?? didYouMean(`-${unknown}`, known);
    return usageError(`'polyr ${command}' has no flag '${unknown}'.`, near ?? help);
  }
  const message = thrown.message
    .replace(/\nSee more help with --help|^The following errors? occurred:\n\s*/g, '')
    // eslint-disable-next-line no-control-regex -- oclif colours parts of its messages
    .replace(/\x1b\[\d+m/g, '')
    .replace(/\s*\n\t/g, ': ')
    .replace(/=true\b/g, '');
  return usageError(message, help);
}
