import { Command, Errors } from '@oclif/core';
import { usageError } from '../diagnostics/diagnostic.js';
import type { Host } from '../host/host.js';
import { nodeHost } from '../host/node/node-host.js';
import { perform } from '../operations/outcome.js';
import type { Workspace } from '../workspace/workspace.js';
import { markValues, unmarked } from './flags/joined-values.js';
import { deliver, type Output } from './output.js';
import { explainParseError } from './usage.js';

export type { Output, Workspace };

/** An empty path, as from an unset shell variable, would mean the current folder. */
function requirePath(flag: string, text: string): string {
  if (text === '') throw usageError(`--${flag} needs a path, but is empty.`);
  return text;
}

/** Gives every command the same `--json`, diagnostics and exit statuses. */
export abstract class PolyrCommand extends Command {
  static override enableJsonFlag = true;

  /** Parses the flags, calls one operation, and words its outcome. */
  protected abstract perform(workspace: Workspace): Promise<Output>;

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
    const runOn = (host: Host): Promise<Output> =>
      perform(host, (workspace) => this.perform(workspace).catch((thrown) => this.catch(thrown)));
    const ownWords = this.argv.includes('--') ? this.argv.slice(0, this.argv.indexOf('--')) : this.argv;
    if (this.ctor.flags?.watch && ownWords.includes('--watch'))
      return (await import('./watch.js')).watchCommand(runOn, this.jsonEnabled());
    deliver(await runOn(nodeHost), this.jsonEnabled());
  }

  /** Rethrows the error, reworded if it comes from oclif's parser. */
  protected override async catch(thrown: unknown): Promise<never> {
    if (!(thrown instanceof Errors.CLIError)) throw thrown;
    const flags = Object.entries(this.ctor.flags ?? {}).flatMap(([name, flag]) => (flag.hidden ? [] : name));
    throw explainParseError(thrown, this.id ?? '', flags);
  }
}
