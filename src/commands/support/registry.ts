// Finds commands. Each is a bundle of its own in dist/commands, so a call loads only the one that it names.
import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Config, type Command, type Interfaces } from '@oclif/core';
import { assetPath, packageRoot, readAsset } from '../../build/assets.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { usageError } from './usage.js';

export type CommandClass = typeof Command & (new (argv: string[], config: Config) => Command);

export function commandNames(): string[] {
  return readdirSync(assetPath('dist/commands')).map((file) => file.replace(/\.js$/, ''));
}

export async function loadCommand(name: string): Promise<CommandClass> {
  const names = commandNames();
  if (!names.includes(name)) {
    const hint = didYouMean(name, names) ?? `The commands are ${names.join(', ')}.`;
    throw usageError(`There is no command '${name}'.`, hint);
  }
  const loaded: { default: CommandClass } = await import(pathToFileURL(assetPath(`dist/commands/${name}.js`)).href);
  loaded.default.id = name;
  return loaded.default;
}

/** oclif loads every command that it is told of, which only help needs. */
export function loadConfig({ withCommands }: { withCommands: boolean }): Promise<Config> {
  const manifest: Interfaces.PJSON = JSON.parse(readAsset('package.json'));
  const pjson = withCommands ? manifest : { ...manifest, oclif: { ...manifest.oclif, commands: undefined } };
  return Config.load({ root: packageRoot, pjson, devPlugins: false, userPlugins: false, ignoreManifest: true });
}
