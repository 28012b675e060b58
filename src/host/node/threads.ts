import path from 'node:path';
import { parentPort, Worker, type WorkerOptions } from 'node:worker_threads';
import type { Thread, Threads } from '../host.js';
import { CODE_MEGABYTES, roomForThreads, STACK_MEGABYTES } from './memory-limits.js';
import { packageRoot } from './package-root.js';

/** Runs a file of the package on a large stack. The caller has checked that there is room. */
export function startWorker(script: string, options: WorkerOptions): Worker {
  const resourceLimits = { stackSizeMb: STACK_MEGABYTES, codeRangeSizeMb: CODE_MEGABYTES };
  return new Worker(path.join(packageRoot, script), { ...options, resourceLimits });
}

function start(script: string, data?: unknown): Thread {
  let waiting: { resolve(answer: unknown): void; reject(reason: unknown): void } | undefined;
  // Flags that suit the caller's main thread, such as --input-type, may not suit a worker.
  const worker = startWorker(script, { workerData: data, execArgv: [] })
    .on('message', (answer) => waiting?.resolve(answer))
    .on('error', (thrown) => waiting?.reject(thrown));
  return {
    ask: (message) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        worker.postMessage(message);
      }),
    end: () => void worker.terminate(),
  };
}

export const nodeThreads: Threads = { room: () => roomForThreads(), start };

export { workerData as threadData } from 'node:worker_threads';

/** For the script of a thread: answers the messages of `Thread.ask`. */
export function answerMessages<Message>(answer: (message: Message) => unknown): void {
  parentPort?.on('message', async (message: Message) => {
    const answered = await answer(message);
    // For launch/launch.ts.
    parentPort?.emit('answering', answered);
    parentPort?.postMessage(answered);
  });
}
