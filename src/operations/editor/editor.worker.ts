// Runs an editor's operations on a large stack, and leaves the server's own thread free to hear of further edits.
import { asRefusal } from '../../host/crashes.js';
import { nodeHost } from '../../host/node/node-host.js';
import { answerMessages, threadData } from '../../host/node/threads.js';
import { OutOfBudget } from '../../model/conditions.js';
import { Editor } from './editor.js';

export interface Call {
  readonly method: keyof Editor;
  readonly args: readonly unknown[];
}

export type Answer = { readonly result: unknown } | { readonly refusal: string } | { readonly interrupted: true };

/** The server sets this to have the work in hand given up. */
const interrupt = threadData as Int32Array;
const INTERRUPTED = Symbol('interrupted');

const editor = new Editor(nodeHost, () => {
  if (Atomics.load(interrupt, 0) !== 0) throw INTERRUPTED;
});

answerMessages(async ({ method, args }: Call): Promise<Answer> => {
  try {
    return { result: await Reflect.apply(editor[method], editor, args) };
  } catch (thrown) {
    if (thrown === INTERRUPTED) return { interrupted: true };
    if (thrown instanceof OutOfBudget)
      return { refusal: 'The conditions here are too involved to answer this in time.' };
    const [{ message, hint }] = asRefusal(nodeHost, thrown).diagnostics;
    return { refusal: hint ? `${message} ${hint}` : message };
  }
});
