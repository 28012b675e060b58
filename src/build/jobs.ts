// A job compiles one variant at a time. It keeps a checked program until told whether to go on with it, so it needs a
// thread of its own rather than a pool's.
import os from 'node:os';
import type { Worker } from 'node:worker_threads';
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Variant } from '../line/line.js';
import { errorCode } from './files.js';
import { startThread } from './threads.js';
import type { CompilerSetup, Recipe } from './variant-compiler.js';

export interface Job {
  check(variant: Variant): Recipe | Promise<Recipe>;
  compile(): string | Promise<string>;
  end?(): void;
}

export type Answer = { readonly value: unknown } | Pick<Refusal, 'diagnostics' | 'status'>;

const BYTES_FOR_A_JOB = 256 * 2 ** 20;

/** One for each core, as far as memory goes: a small container sees all the cores of its host. */
export function defaultJobs(): number {
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(os.availableParallelism(), Math.floor(memory / BYTES_FOR_A_JOB)));
}

function outOfMemory(): Diagnostic {
  const hint = 'NODE_OPTIONS=--max-old-space-size=8192 allows 8 GB.';
  return error('out-of-memory', 'The compiler ran out of memory.', undefined, { hint });
}

export class WorkerJob implements Job {
  private worker?: Worker;
  private waiting?: { resolve(answer: Answer): void; reject(reason: unknown): void };

  constructor(private readonly setup: CompilerSetup) {}

  check({ name, features }: Variant): Promise<Recipe> {
    return this.ask({ name, features });
  }

  compile(): Promise<string> {
    return this.ask(undefined);
  }

  end(): void {
    void this.worker?.terminate();
  }

  private start(): Worker {
    // Flags that suit the caller's main thread, such as --input-type, may not suit a worker.
    return startThread('dist/build/variant.worker.js', { workerData: this.setup, execArgv: [] })
      .on('message', (answer: Answer) => this.waiting?.resolve(answer))
      .on('error', (thrown) => {
        // This variant fails, and the next gets a new thread.
        this.worker = undefined;
        this.waiting?.reject(errorCode(thrown) === 'ERR_WORKER_OUT_OF_MEMORY' ? new Refusal(outOfMemory(), 2) : thrown);
      });
  }

  private async ask<Value>(variant: Variant | undefined): Promise<Value> {
    const answer = await new Promise<Answer>((resolve, reject) => {
      this.waiting = { resolve, reject };
      (this.worker ??= this.start()).postMessage(variant);
    });
    if ('value' in answer) return answer.value as Value;
    throw new Refusal(answer.diagnostics, answer.status);
  }
}
