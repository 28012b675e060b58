import { Flags } from '@oclif/core';
import { usageError } from '../../diagnostics/diagnostic.js';
import { counted, quoted } from '../../diagnostics/words.js';
import { buildProductCommand } from '../../line/printed-commands.js';
import { configure, saveDraft, startDraft, type ConfigureOutcome, type Draft } from '../../operations/configure.js';
import { PolyrCommand, type Output, type Workspace } from '../command.js';
import { Session } from '../configure/session.js';
import { hasTerminal, interact } from '../configure/terminal.js';
import { lineArgument, selectionFlags, selectionOf } from '../flags/selection.js';
import { onOneLine } from '../write-lines.js';

const INTERRUPTED = 130;

function withText(outcome: ConfigureOutcome): Output {
  const { file, product, features } = outcome.data;
  const saved = onOneLine(`Saved ${quoted(product)}, with ${counted(features.length, 'feature')}, in ${file}.`);
  return { ...outcome, text: `${saved}\nTo build it: ${buildProductCommand(file, product)}` };
}

async function ask(workspace: Workspace, draft: Draft): Promise<Output> {
  if (!hasTerminal()) {
    const hint = 'Use --feature A,B --save NAME instead, with --without C or --complete if need be.';
    throw usageError("'polyr configure' needs a terminal to ask in.", hint);
  }
  const { file, configurator, values, product, leftOut } = draft;
  const taken = new Set(file.products.filter((each) => each !== product).map((each) => each.name));
  const session = new Session(configurator, product?.name ?? '', taken, values);
  if (leftOut.length > 0)
    session.message = { headline: 'Some parts of this product were left out.', notes: leftOut, isError: true };
  const end = await interact(session, file.name, () => saveDraft(workspace, draft, session.name));
  if (typeof end === 'object') return withText(end);
  const status = end === 'quit' ? 0 : INTERRUPTED;
  return { status, diagnostics: file.diagnostics, data: { product: null }, text: 'Nothing was saved.' };
}

export default class Configure extends PolyrCommand {
  static override summary = 'Pick features in the terminal, and save them as a product of the line.';
  static override description = `Each choice at once marks what it forces and forbids. Press ? for the keys. Only the product's own entry in the line file changes.

A selection gives the choices to start from, so --product edits a product. With --save as well, nothing is asked and no terminal is needed.`;
  static override examples = [
    '<%= config.bin %> configure sal',
    '<%= config.bin %> configure sal --product I_opt',
    '<%= config.bin %> configure sal -f MachineSemantics,Conditional --save Mine',
  ];
  static override args = { line: lineArgument };
  static override flags = {
    ...selectionFlags,
    save: Flags.string({ summary: 'Save the selection as this product, without asking.', helpValue: 'NAME' }),
    replace: Flags.boolean({ summary: 'Let --save replace a product of that name.', dependsOn: ['save'] }),
  };

  protected async perform(workspace: Workspace): Promise<Output> {
    const { args, flags } = await this.parse(Configure);
    const selection = selectionOf(flags);
    if (flags.save === undefined) return ask(workspace, await startDraft(workspace, args.line, selection));
    return withText(await configure(workspace, args.line, { ...flags, selection }));
  }
}
