// Calls an operation of the library so that bad input is a result, and deep input finds enough stack.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { assetPath } from './assets.js';
import { asRefusal, isStackOverflow, WORKER_STACK_MEGABYTES } from './crashes.js';
import { operations, resultOf } from './library.js';

type Operations = typeof operations;
type ResultOf<Name extends keyof Operations> = Awaited<ReturnType<Operations[Name]>>;

export async function call<Name extends keyof Operations>(
  name: Name,
  args: Parameters<Operations[Name]>,
  onLargeStack = false,
): Promise<ResultOf<Name>> {
  try {
    return await Reflect.apply(operations[name], undefined, args);
  } catch (thrown) {
    // Every key but those of `Result` is optional.
    if (onLargeStack || !isStackOverflow(thrown)) return resultOf(asRefusal(thrown).diagnostics) as ResultOf<Name>;
    const options = {
      workerData: { name, args },
      resourceLimits: { stackSizeMb: WORKER_STACK_MEGABYTES },
      execArgv: [],
    };
    const [result] = await once(new Worker(assetPath('dist/build/library.worker.js'), options), 'message');
    return result;
  }
}
