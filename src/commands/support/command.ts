import { Command, Errors } from '@oclif/core';
import { deliver, type Outcome } from './outcome.js';
import { explainParseError } from './usage.js';

export type { Outcome };

/** Gives every command the same `--json`, diagnostics and exit statuses. */
export abstract class PolyrCommand extends Command {
  static override enableJsonFlag = true;

  protected abstract perform(): Promise<Outcome>;

  protected override async init(): Promise<void> {
    // Left alone, oclif takes a missing argument from standard input, and every word after `-f A` as another feature.
    for (const argument of Object.values(this.ctor.args)) argument.ignoreStdin = true;
    for (const flag of Object.values(this.ctor.flags ?? {})) if (flag.type === 'option') flag.multipleNonGreedy = true;
  }

  async run(): Promise<void> {
    deliver(await this.perform(), this.jsonEnabled());
  }

  /** Whatever is thrown goes on to src/commands/support/main.ts, which shows it. */
  protected override async catch(thrown: unknown): Promise<never> {
    if (!(thrown instanceof Errors.CLIError)) throw thrown;
    const flags = Object.entries(this.ctor.flags ?? {}).flatMap(([name, flag]) => (flag.hidden ? [] : name));
    throw explainParseError(thrown, this.id ?? '', flags);
  }
}
