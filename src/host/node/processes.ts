// Child processes that do not outlive the command.
import { spawn, type ChildProcess } from 'node:child_process';
import os from 'node:os';
import { createInterface } from 'node:readline';
import type { Coprocess, Processes, ProcessOptions, ProcessResult, StartOptions } from '../host.js';
import { errorCode } from '../system-errors.js';
import { onInterrupt } from './interrupts.js';
import { runLogged } from './logged-process.js';

const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

function watch(child: ChildProcess, { input, timeout, maxOutput = Infinity }: ProcessOptions): Promise<ProcessResult> {
  const [stdout, stderr]: Buffer[][] = [[], []];
  let size = 0;
  let exceeded: ProcessResult['exceeded'];
  const stop = (limit: ProcessResult['exceeded']): void => {
    exceeded ??= limit;
    child.kill('SIGKILL');
  };
  const collectIn = (pieces: Buffer[]) => (piece: Buffer) => {
    size += piece.length;
    if (size > maxOutput) stop('maxOutput');
    else pieces.push(piece);
  };
  child.stdout?.on('data', collectIn(stdout));
  child.stderr?.on('data', collectIn(stderr));
  // A program need not read its input.
  child.stdin?.on('error', () => {}).end(input);
  const timer = timeout && setTimeout(stop, Math.min(timeout * 1000, MAX_TIMER_MILLISECONDS), 'timeout');
  const release = onInterrupt(() => child.kill('SIGKILL'));
  return new Promise<ProcessResult>((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => {
      const ending = signal ? { status: 128 + os.constants.signals[signal], signal } : { status: code ?? 1 };
      resolve({ ...ending, exceeded, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) });
    });
  }).finally(() => {
    clearTimeout(timer);
    release();
  });
}

async function run(file: string, args: readonly string[], options: ProcessOptions = {}): Promise<ProcessResult> {
  const { cwd, argv0 } = options;
  const env = {
    ...(process.env as Record<string, string>),
    ...options.env,
    ...(options.isOurs && { POLYR_PARENT: String(process.pid) }),
  };
  if (options.log !== undefined) return runLogged(file, args, options.log, { ...options, env });
  const stdio = options.inherit?.map((inherits) => (inherits ? 'inherit' : 'pipe'));
  for (let attempt = 1; ; attempt++) {
    try {
      return await watch(spawn(file, args, { cwd, env, argv0, stdio }), options);
    } catch (thrown) {
      // A child that another thread forked while we wrote the file holds it open for a moment.
      if (errorCode(thrown) !== 'ETXTBSY' || attempt === 20) throw thrown;
      await new Promise((resolve) => setTimeout(resolve, attempt));
    }
  }
}

function start(file: string, args: readonly string[], { cwd, env }: StartOptions = {}): Coprocess {
  const child = spawn(file, args, { cwd, env: { ...process.env, ...env }, stdio: ['pipe', 'pipe', 'ignore'] });
  // Whatever goes wrong with it shows as the end of its answers.
  child.on('error', () => {}).stdin.on('error', () => {});
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const release = onInterrupt(() => child.kill());
  return {
    async ask(line) {
      child.stdin.write(`${line}\n`);
      return (await answers.next()).value;
    },
    end() {
      child.stdin.end();
      release();
    },
  };
}

export const nodeProcesses: Processes = { run, start };
