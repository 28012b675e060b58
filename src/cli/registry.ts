// The commands. A call runs the modules of only the one that it names.
import { Config, type Command, type Interfaces } from '@oclif/core';
import { usageError } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { readAsset } from '../host/assets.js';
import { nodeHost } from '../host/node/node-host.js';

export type CommandClass = Omit<typeof Command, 'run'> & { run(argv: string[], config: Config): Promise<unknown> };

const LOADERS: Readonly<Record<string, () => Promise<{ default: CommandClass }>>> = {
  analyze: () => import('./commands/analyze.js'),
  build: () => import('./commands/build.js'),
  check: () => import('./commands/check.js'),
  compile: () => import('./commands/compile.js'),
  completion: () => import('./commands/completion.js'),
  configure: () => import('./commands/configure.js'),
  convert: () => import('./commands/convert.js'),
  count: () => import('./commands/count.js'),
  diff: () => import('./commands/diff.js'),
  each: () => import('./commands/each.js'),
  fmt: () => import('./commands/fmt.js'),
  generate: () => import('./commands/generate.js'),
  init: () => import('./commands/init.js'),
  lsp: () => import('./commands/lsp.js'),
  report: () => import('./commands/report.js'),
  run: () => import('./commands/run.js'),
  test: () => import('./commands/test.js'),
  validate: () => import('./commands/validate.js'),
  variants: () => import('./commands/variants.js'),
};

/** Those loaded so far. oclif reads them from here, as package.json tells it to. */
export const commands: Record<string, CommandClass> = {};

export function commandNames(): string[] {
  return Object.keys(LOADERS);
}

export async function loadCommand(name: string): Promise<CommandClass> {
  const names = commandNames();
  if (!names.includes(name)) {
    const hint = didYouMean(name, names) ?? `The commands are ${names.join(', ')}.`;
    throw usageError(`There is no command '${name}'.`, hint);
  }
  commands[name] = (await LOADERS[name]()).default;
  commands[name].id = name;
  return commands[name];
}

/** Only help needs oclif to know of the commands. */
export function loadConfig({ withCommands }: { withCommands: boolean }): Promise<Config> {
  const manifest: Interfaces.PJSON = JSON.parse(readAsset(nodeHost, 'package.json'));
  const pjson = withCommands ? manifest : { ...manifest, oclif: { ...manifest.oclif, commands: undefined } };
  return Config.load({
    root: nodeHost.packageRoot,
    pjson,
    devPlugins: false,
    userPlugins: false,
    ignoreManifest: true,
  });
}
