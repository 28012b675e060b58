// The far end of a `WorkerJob`. A variant asks for its check, and nothing asks for its compilation.
import { parentPort, workerData } from 'node:worker_threads';
import type { Variant } from '../line/line.js';
import { asRefusal } from './crashes.js';
import { tuneForBusyCores } from './engine.js';
import type { Answer } from './jobs.js';
import { VariantCompiler } from './variant-compiler.js';

await tuneForBusyCores();
const compiler = new VariantCompiler(workerData);

function answer(variant: Variant | undefined): Answer {
  try {
    return { value: variant ? compiler.check(variant) : compiler.compile() };
  } catch (thrown) {
    const { diagnostics, status } = asRefusal(thrown);
    return { diagnostics, status };
  }
}

parentPort?.on('message', (variant: Variant | undefined) => parentPort?.postMessage(answer(variant)));
