// Shell completion. The scripts ask polyr for candidates, and offer files when it has none.
import { readdirSync } from 'node:fs';
import { commandNames, loadCommand } from './registry.js';

// Candidates are users' names, so no script lets its shell expand them (as `compgen -W` would).
export const SCRIPTS: Readonly<Record<string, string>> = {
  bash: `_polyr() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    # Inside an open quote, bash itself closes the word.
    [[ \${COMP_WORDS[COMP_CWORD]} == [\\"\\']* ]] || { printf -v word %q "$word"; word=\${word//\\\\,/,}; }
    COMPREPLY+=("$word")
  done < <("$1" completion bash --line "\${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
}
complete -o default -F _polyr polyr`,
  zsh: `_polyr() {
  local -a found
  found=(\${(f)"$(\${words[1]} completion zsh --line "\${words[1,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compset -P 1 '--*='; compadd -a found; else _files; fi
}
compdef _polyr polyr`,
  fish: `complete -c polyr -a '(polyr completion fish --line (commandline -cp | string collect) 2>/dev/null)'`,
};

const JOINED_VALUE = /^(--[\w-]+)=(.*)$/;

/** The words of a command line, unquoted. The last is the one being typed, and may be empty. */
function wordsOf(line: string): string[] {
  const words = line.match(/(?:\\.|"[^"]*"?|'[^']*'?|[^\s\\"'])+/g) ?? [];
  const between = words.length === 0 || !line.endsWith(words[words.length - 1]);
  const unquoted = words.map((word) => word.replace(/\\(.)|"([^"]*)"?|'([^']*)'?/g, '$1$2$3'));
  return [...unquoted, ...(between ? [''] : [])];
}

function lineNames(): string[] {
  return readdirSync('product-lines').flatMap((file) => /^(.*)\.ya?ml$/.exec(file)?.[1] ?? []);
}

async function namesIn(line: string | undefined, flag: string, typed: string): Promise<string[]> {
  const { loadModel } = await import('../../build/line-files.js');
  const { model, products } = await loadModel(line);
  if (flag === 'product') return products.map(({ name }) => name);
  const listed = typed.slice(0, typed.lastIndexOf(',') + 1);
  return model.features.map(({ name }) => listed + name);
}

async function possible([name, ...before]: string[], typed: string): Promise<readonly string[]> {
  if (name === undefined || name === 'help') return commandNames();
  const command = await loadCommand(name);
  const flags = Object.entries(command.flags ?? {}).filter(([, flag]) => !flag.hidden);
  const awaitingValue = (word: string | undefined): (typeof flags)[number] | undefined =>
    flags.find(([long, flag]) => flag.type === 'option' && (word === `--${long}` || word === `-${flag.char}`));
  const positional = before.filter((word, i) => !word.startsWith('-') && !awaitingValue(before[i - 1]));
  const [long, flag] = awaitingValue(before.at(-1)) ?? [];
  if (long && ['product', 'feature', 'without', 'explain'].includes(long)) return namesIn(positional[0], long, typed);
  if (long === 'sample') return ['pairwise', '3-wise', 'random:'];
  if (flag?.type === 'option') return flag.options ?? [];
  if (typed.startsWith('-')) return [...flags.map(([each]) => `--${each}`), '--json', '--help'];
  const argument = Object.values(command.args)[positional.length];
  return argument?.options ?? (argument && !['compile', 'init'].includes(name) ? lineNames() : []);
}

/** What the last word of `line` may become. Of `--flag=value`, fish replaces the whole, and the others the value. */
export async function candidates(line: string, shell?: string): Promise<string[]> {
  const whole = wordsOf(line).slice(1);
  const flag = shell === 'fish' ? JOINED_VALUE.exec(whole.at(-1) ?? '')?.[1] : undefined;
  const words = whole.flatMap((word) => JOINED_VALUE.exec(word)?.slice(1) ?? word);
  const typed = words.pop() ?? '';
  // Completion runs on half-typed calls and half-written files: whatever goes wrong, there is just nothing to offer.
  const all = await possible(words, typed).catch(() => []);
  const fitting = all.filter((word) => word.startsWith(typed) && !/\p{Cc}/u.test(word));
  return flag ? fitting.map((value) => `${flag}=${value}`) : fitting;
}
