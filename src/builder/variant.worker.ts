// The thread behind a `WorkerJob`. A message with a variant means "check it"; an empty one means "compile the last
// one checked".
import { asRefusal } from '../host/crashes.js';
import { tuneForBusyCores } from '../host/node/engine.js';
import { nodeHost } from '../host/node/node-host.js';
import { answerMessages, threadData } from '../host/node/threads.js';
import type { Variant } from '../line/line.js';
import type { Answer } from './jobs.js';
import { VariantCompiler } from './variant-compiler.js';

const ready = tuneForBusyCores().then(() => new VariantCompiler(nodeHost, threadData));

answerMessages(async (variant: Variant | undefined): Promise<Answer> => {
  const compiler = await ready;
  try {
    return { value: variant ? compiler.check(variant) : compiler.compile() };
  } catch (thrown) {
    const { diagnostics, status } = asRefusal(nodeHost, thrown);
    return { diagnostics, status };
  }
});
