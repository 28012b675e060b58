// The commands. A call runs the modules of only the one that it names.
import { Config, type Command, type Interfaces } from '@oclif/core';
import { packageRoot, readAsset } from '../../build/assets.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { usageError } from './usage.js';

export type CommandClass = Omit<typeof Command, 'run'> & { run(argv: string[], config: Config): Promise<unknown> };

const LOADERS: Readonly<Record<string, () => Promise<{ default: CommandClass }>>> = {
  analyze: () => import('../analyze.js'),
  build: () => import('../build.js'),
  check: () => import('../check.js'),
  compile: () => import('../compile.js'),
  completion: () => import('../completion.js'),
  configure: () => import('../configure.js'),
  convert: () => import('../convert.js'),
  count: () => import('../count.js'),
  diff: () => import('../diff.js'),
  generate: () => import('../generate.js'),
  init: () => import('../init.js'),
  report: () => import('../report.js'),
  run: () => import('../run.js'),
  validate: () => import('../validate.js'),
  variants: () => import('../variants.js'),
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
  const manifest: Interfaces.PJSON = JSON.parse(readAsset('package.json'));
  const pjson = withCommands ? manifest : { ...manifest, oclif: { ...manifest.oclif, commands: undefined } };
  return Config.load({ root: packageRoot, pjson, devPlugins: false, userPlugins: false, ignoreManifest: true });
}
