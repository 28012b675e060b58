import { Command, Errors } from '@oclif/core';
import { withRefusalWarnings } from '../../build/refusal-warnings.js';
import { markValues, unmarked } from './flag-values.js';
import { deliver, type Outcome } from './outcome.js';
import { explainParseError, usageError } from './usage.js';

export type { Outcome };

/** An empty path, as from an unset shell variable, would mean the current folder. */
function requirePath(flag: string, text: string): string {
  if (text === '') throw usageError(`--${flag} needs a path, but is empty.`);
  return text;
}

/** Gives every command the same `--json`, diagnostics and exit statuses. */
export abstract class PolyrCommand extends Command {
  static override enableJsonFlag = true;

  protected abstract perform(): Promise<Outcome>;

  protected override async init(): Promise<void> {
    // Left alone, oclif takes a missing argument from standard input, and every word after `-f A` as another feature.
    for (const argument of Object.values(this.ctor.args)) argument.ignoreStdin = true;
    for (const [name, flag] of Object.entries(this.ctor.flags ?? {})) {
      if (flag.type !== 'option') continue;
      flag.multipleNonGreedy = true;
      if (/^(DIR|FILE)/.test(String(flag.helpValue))) flag.parse = async (text) => requirePath(name, text);
      const { parse } = flag;
      flag.parse = (text, ...rest) => parse(unmarked(text), ...rest);
    }
    this.argv = markValues(this.argv, this.ctor.flags ?? {});
  }

  async run(): Promise<void> {
    deliver(await withRefusalWarnings(() => this.perform()), this.jsonEnabled());
  }

  /** Whatever is thrown goes on to src/commands/support/main.ts, which shows it. */
  protected override async catch(thrown: unknown): Promise<never> {
    if (!(thrown instanceof Errors.CLIError)) throw thrown;
    const flags = Object.entries(this.ctor.flags ?? {}).flatMap(([name, flag]) => (flag.hidden ? [] : name));
    throw explainParseError(thrown, this.id ?? '', flags);
  }
}
