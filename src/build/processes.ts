// Child processes and scratch folders that do not outlive the command.
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { cannotWrite, errorCode } from './files.js';
import { onInterrupt } from './interrupts.js';

export interface ProcessOptions extends Pick<SpawnOptions, 'cwd' | 'env' | 'argv0' | 'stdio'> {
  readonly input?: string;
  /** In seconds. */
  readonly timeout?: number;
  /** In bytes, for both streams together. */
  readonly maxOutput?: number;
}

export interface Ended {
  /** As a shell gives it: 128 plus the number, after a signal. */
  readonly status: number;
  readonly signal?: string;
  /** The limit at which we stopped it. */
  readonly exceeded?: 'timeout' | 'maxOutput';
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

const LONGEST_TIMER = 2 ** 31 - 1;

function watch(child: ChildProcess, { input, timeout, maxOutput = Infinity }: ProcessOptions): Promise<Ended> {
  const [stdout, stderr]: Buffer[][] = [[], []];
  let size = 0;
  let exceeded: Ended['exceeded'];
  const stop = (limit: Ended['exceeded']): void => {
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
  const timer = timeout && setTimeout(stop, Math.min(timeout * 1000, LONGEST_TIMER), 'timeout');
  const release = onInterrupt(() => child.kill('SIGKILL'));
  return new Promise<Ended>((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => {
      const ending = signal ? { status: 128 + os.constants.signals[signal], signal } : { status: code ?? 1 };
      resolve({ ...ending, exceeded, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) });
    });
  }).finally(() => {
    clearTimeout(timer);
    release();
  });
}

/** Runs a program, never through a shell. Rejects only if it cannot be started. */
export async function runProcess(file: string, args: readonly string[], options: ProcessOptions = {}): Promise<Ended> {
  // Our runtime reads this, and has Linux end the program when we end, even if we are killed and can tidy nothing.
  const { cwd, env = { ...process.env, POLYR_PARENT: String(process.pid) }, argv0, stdio } = options;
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

export class ScratchFolder {
  readonly path: string;
  private readonly release = onInterrupt(() => this.remove());

  constructor() {
    try {
      this.path = path.resolve(fs.mkdtempSync(path.join(os.tmpdir(), 'polyr-')));
    } catch (thrown) {
      this.release();
      throw cannotWrite(os.tmpdir(), thrown);
    }
  }

  remove(): void {
    fs.rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
    this.release();
  }
}

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = new ScratchFolder();
  try {
    return await work(folder.path);
  } finally {
    folder.remove();
  }
}
