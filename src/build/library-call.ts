// Calls an operation of the library so that bad input is a result, and deep input finds enough stack.
import { once } from 'node:events';
import { asRefusal, isStackOverflow } from './crashes.js';
import { operations, resultOf } from './library.js';
import { withRefusalWarnings } from './refusal-warnings.js';
import { startThreadForDeepInput } from './threads.js';

type Operations = typeof operations;
type ResultOf<Name extends keyof Operations> = Awaited<ReturnType<Operations[Name]>>;

export async function call<Name extends keyof Operations>(
  name: Name,
  args: Parameters<Operations[Name]>,
  onLargeStack = false,
): Promise<ResultOf<Name>> {
  try {
    return await withRefusalWarnings<ResultOf<Name>>(() => Reflect.apply(operations[name], undefined, args));
  } catch (thrown) {
    // Every key but those of `Result` is optional.
    if (onLargeStack || !isStackOverflow(thrown)) return resultOf(asRefusal(thrown).diagnostics) as ResultOf<Name>;
  }
  try {
    const thread = startThreadForDeepInput('dist/build/library.worker.js', {
      workerData: { name, args },
      execArgv: [],
    });
    const [result] = await once(thread, 'message');
    return result;
  } catch (thrown) {
    return resultOf(asRefusal(thrown).diagnostics) as ResultOf<Name>;
  }
}
