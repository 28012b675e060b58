// A job compiles one variant at a time. It keeps a checked program until told whether to go on with it, so it needs a
// thread of its own rather than a pool's.
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Host, Thread } from '../host/host.js';
import { errorCode } from '../host/system-errors.js';
import type { Variant } from '../line/line.js';
import type { CheckedVariant, CompilerSetup } from './variant-compiler.js';

export interface Job {
  check(variant: Variant): CheckedVariant | Promise<CheckedVariant>;
  compile(): string | Promise<string>;
  end?(): void;
}

export type Answer = { readonly value: unknown } | Pick<Refusal, 'diagnostics' | 'status'>;

const BYTES_FOR_A_JOB = 256 * 2 ** 20;

/** One for each core, as far as memory goes: a small container sees all the cores of its host. */
export function defaultJobs({ machine }: Host): number {
  return Math.max(1, Math.min(machine.cores(), Math.floor(machine.memory() / BYTES_FOR_A_JOB)));
}

function outOfMemory(): Diagnostic {
  const hint = 'NODE_OPTIONS=--max-old-space-size=8192 allows 8 GB.';
  return error('out-of-memory', 'The compiler ran out of memory.', undefined, { hint });
}

export class WorkerJob implements Job {
  private thread?: Thread;

  constructor(
    private readonly host: Host,
    private readonly setup: CompilerSetup,
  ) {}

  check({ name, features, set }: Variant): Promise<CheckedVariant> {
    return this.ask({ name, features, set });
  }

  compile(): Promise<string> {
    return this.ask(undefined);
  }

  end(): void {
    this.thread?.end();
  }

  private async ask<Value>(variant: Variant | undefined): Promise<Value> {
    this.thread ??= this.host.threads.start('dist/builder/variant.worker.cjs', this.setup);
    const answer = (await this.thread.ask(variant).catch((thrown: unknown) => {
      // This variant fails, and the next gets a new thread.
      this.thread = undefined;
      throw errorCode(thrown) === 'ERR_WORKER_OUT_OF_MEMORY' ? new Refusal(outOfMemory(), 2) : thrown;
    })) as Answer;
    if ('value' in answer) return answer.value as Value;
    throw new Refusal(answer.diagnostics, answer.status);
  }
}
