// The thread that does the work. Edits and questions go to it in order; diagnostics are worked out when nothing waits,
// and given up as soon as something does.
import type { Host, Thread } from '../host/host.js';
import type { Editor } from '../operations/editor/editor.js';
import type { Answer, Call } from '../operations/editor/editor.worker.js';
import type { Problem } from '../operations/editor/types.js';

const SCRIPT = 'dist/operations/editor/editor.worker.cjs';
/** A thread that has not given up stale work after so long is replaced. */
const PATIENCE_MILLISECONDS = 10_000;

type Result<Method extends keyof Editor> = Awaited<ReturnType<Editor[Method]>>;

interface Job extends Call {
  readonly isCancelled: () => boolean;
  readonly settle: (answer: Answer) => void;
}

export class Refused extends Error {}
export class Cancelled extends Error {}

export class Engine {
  private thread: Thread | undefined;
  private readonly interrupt = new Int32Array(new SharedArrayBuffer(4));
  private readonly jobs: Job[] = [];
  /** The calls that bring a new thread to the state of the old one, by what each sets. */
  private readonly state = new Map<string, Call>();
  private isRunning = false;
  private isStale = false;
  /** Set while diagnostics are being worked out. */
  private abandon: (() => void) | undefined;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly host: Host,
    private readonly listener: { problems(problems: readonly Problem[]): void; failure(message: string): void },
  ) {}

  /** Throws `Refused` or `Cancelled`. */
  async ask<Method extends keyof Editor>(
    method: Method,
    args: Parameters<Editor[Method]>,
    isCancelled = (): boolean => false,
  ): Promise<Result<Method>> {
    const answer = await new Promise<Answer>((settle) => this.enqueue({ method, args, isCancelled, settle }));
    if ('result' in answer) return answer.result as Result<Method>;
    throw 'refusal' in answer ? new Refused(answer.refusal) : new Cancelled();
  }

  /** A call that changes what the diagnostics are. It takes the place of the last with this key, unless it `undoes` that. */
  change<Method extends keyof Editor>(
    key: string,
    method: Method,
    args: Parameters<Editor[Method]>,
    undoes = false,
  ): Promise<Result<Method>> {
    this.state.delete(key);
    if (!undoes) this.state.set(key, { method, args });
    this.isStale = true;
    return this.ask(method, args);
  }

  /** With `whenIdle`, it is left for another time if there is other work. */
  async followDisk(whenIdle = false): Promise<void> {
    if ((whenIdle && this.isRunning) || !(await this.ask('followDisk', []))) return;
    this.isStale = true;
    void this.run();
  }

  private enqueue(job: Job): void {
    this.jobs.push(job);
    if (this.abandon) Atomics.store(this.interrupt, 0, 1);
    if (this.abandon && this.isStale) this.deadline ??= setTimeout(this.abandon, PATIENCE_MILLISECONDS);
    void this.run();
  }

  private async run(): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    while (this.jobs.length > 0 || this.isStale) {
      const job = this.jobs.shift();
      if (job) job.settle(job.isCancelled() ? { interrupted: true } : await this.call(job));
      else await this.diagnose();
    }
    this.isRunning = false;
  }

  private async diagnose(): Promise<void> {
    // What the client has sent meanwhile comes first.
    await new Promise((resolve) => setImmediate(resolve));
    if (this.jobs.length > 0) return;
    this.isStale = false;
    const abandoned = new Promise<Answer>((resolve) => {
      this.abandon = () => (this.dropThread(), resolve({ interrupted: true }));
    });
    const answer = await Promise.race([this.call({ method: 'problems', args: [] }), abandoned]);
    clearTimeout(this.deadline);
    this.abandon = this.deadline = undefined;
    Atomics.store(this.interrupt, 0, 0);
    if ('interrupted' in answer) this.isStale = true;
    else if ('refusal' in answer) this.listener.failure(answer.refusal);
    else if (!this.isStale) this.listener.problems(answer.result as Problem[]);
  }

  private dropThread(): void {
    this.thread?.end();
    this.thread = undefined;
  }

  private async call({ method, args }: Call): Promise<Answer> {
    try {
      if (!this.thread) {
        const thread = (this.thread = this.host.threads.start(SCRIPT, this.interrupt));
        for (const call of [...this.state.values()].sort(
          (a, b) => Number(a.method === 'setProduct') - Number(b.method === 'setProduct'),
        ))
          await thread.ask(call);
      }
      return (await this.thread.ask({ method, args })) as Answer;
    } catch (thrown) {
      this.dropThread();
      return { refusal: `The analysis stopped, and starts anew: ${thrown instanceof Error ? thrown.message : thrown}` };
    }
  }
}
