// The completions of a half-typed command line.
import { namesInModel, namesOfLines } from '../../operations/names.js';
import type { Workspace } from '../command.js';
import { commandNames, loadCommand } from '../registry.js';

const JOINED_VALUE = /^(--[\w-]+)=(.*)$/;

/** The words of a command line, unquoted. The last is the one being typed, and may be empty. */
function wordsOf(line: string): string[] {
  const words = line.match(/(?:\\.|"[^"]*"?|'[^']*'?|[^\s\\"'])+/g) ?? [];
  const between = words.length === 0 || !line.endsWith(words[words.length - 1]);
  const unquoted = words.map((word) => word.replace(/\\(.)|"([^"]*)"?|'([^']*)'?/g, '$1$2$3'));
  return [...unquoted, ...(between ? [''] : [])];
}

async function namesIn(workspace: Workspace, line: string | undefined, flag: string, typed: string): Promise<string[]> {
  const { features, products, parameters } = await namesInModel(workspace, line);
  if (flag === 'product') return products;
  if (flag === 'set') return parameters.map((name) => `${name}=`);
  const listed = typed.slice(0, typed.lastIndexOf(',') + 1);
  return features.map((name) => listed + name);
}

async function possible(workspace: Workspace, [name, ...before]: string[], typed: string): Promise<readonly string[]> {
  if (name === undefined || name === 'help') return commandNames();
  const command = await loadCommand(name);
  const flags = Object.entries(command.flags ?? {}).filter(([, flag]) => !flag.hidden);
  const awaitingValue = (word: string | undefined): (typeof flags)[number] | undefined =>
    flags.find(([long, flag]) => flag.type === 'option' && (word === `--${long}` || word === `-${flag.char}`));
  const positional = before.filter((word, i) => !word.startsWith('-') && !awaitingValue(before[i - 1]));
  const [long, flag] = awaitingValue(before.at(-1)) ?? [];
  if (long && ['product', 'feature', 'without', 'explain', 'set'].includes(long))
    return namesIn(workspace, positional[0], long, typed);
  if (long === 'fail-on') return ['lost', 'gained', 'broken', 'changed'];
  if (long === 'sample') return ['1-wise', 'pairwise', '3-wise', 'random:'];
  if (flag?.type === 'option') return flag.options ?? [];
  if (typed.startsWith('-')) return [...flags.map(([each]) => `--${each}`), '--json', '--help'];
  const argument = Object.values(command.args)[positional.length];
  return argument?.options ?? (argument && !['compile', 'init'].includes(name) ? namesOfLines(workspace) : []);
}

/** What the last word of `line` may become. Of `--flag=value`, fish replaces the whole, and the others the value. */
export async function candidates(workspace: Workspace, line: string, shell?: string): Promise<string[]> {
  const whole = wordsOf(line).slice(1);
  const flag = shell === 'fish' ? JOINED_VALUE.exec(whole.at(-1) ?? '')?.[1] : undefined;
  const words = whole.flatMap((word) => JOINED_VALUE.exec(word)?.slice(1) ?? word);
  const typed = words.pop() ?? '';
  // Completion runs on half-typed calls and half-written files: whatever goes wrong, there is just nothing to offer.
  const all = await possible(workspace, words, typed).catch(() => []);
  const fitting = all.filter((word) => word.startsWith(typed) && !/\p{Cc}/u.test(word));
  return flag ? fitting.map((value) => `${flag}=${value}`) : fitting;
}
