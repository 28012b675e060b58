// A command with all that it starts. It leads a session of its own, so that its descendants can be told from ours.
import { spawn } from 'node:child_process';
import fs from 'node:fs';

const GRACE_MILLISECONDS = 1000;
const POLL_MILLISECONDS = 10;

/** Ends the group `$1`, unless it reads a line first. */
const WATCHDOG = 'read -r _ || { kill -s TERM -- "-$1" && sleep 1 && kill -s KILL -- "-$1"; }';

interface Process {
  readonly id: number;
  readonly parent: number;
  readonly session: number;
}

/** Undefined on a system without Linux's /proc. */
function livingProcesses(): Process[] | undefined {
  if (!fs.existsSync('/proc/self/stat')) return undefined;
  return fs.readdirSync('/proc').flatMap((name) => {
    try {
      if (!/^\d+$/.test(name)) return [];
      const stat = fs.readFileSync(`/proc/${name}/stat`, 'latin1');
      const [state, parent, , session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      return state === 'Z' ? [] : { id: Number(name), parent: Number(parent), session: Number(session) };
    } catch {
      // It has just ended.
      return [];
    }
  });
}

function send(target: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(target, signal);
  } catch {
    return false;
  }
}

export class ProcessTree {
  /** The leader's, and any that its descendants have started. */
  private readonly sessions: Set<number>;
  private readonly dismissWatchdog: () => void;
  private ending?: Promise<void>;

  constructor(private readonly leader: number) {
    this.sessions = new Set([leader]);
    // If we are killed, or are a library that gets no signals, the watchdog sees its input end.
    const watchdog = spawn('/bin/sh', ['-c', WATCHDOG, 'polyr', String(leader)], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    watchdog.on('error', () => {}).stdin?.on('error', () => {});
    this.dismissWatchdog = () => void watchdog.stdin?.end('\n');
  }

  end(): Promise<void> {
    return (this.ending ??= (async () => {
      for (const pause of this.steps()) await new Promise((resolve) => setTimeout(resolve, pause));
    })());
  }

  /** For an interrupt, after which the event loop never turns again. */
  endNow(): void {
    for (const pause of this.steps()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }

  /** Asks first, so that `make` can delete a half-written target. Yields how long to wait. */
  private *steps(): Generator<number> {
    const deadline = performance.now() + GRACE_MILLISECONDS;
    for (let alive = this.signal('SIGTERM'); alive && performance.now() < deadline + GRACE_MILLISECONDS;) {
      yield POLL_MILLISECONDS;
      alive = this.signal(performance.now() < deadline ? 0 : 'SIGKILL');
    }
    this.dismissWatchdog();
  }

  /** Tells whether any process was left. Programs such as ninja and timeout put their children in other groups. */
  private signal(signal: NodeJS.Signals | 0): boolean {
    const all = livingProcesses();
    if (!all) return send(process.platform === 'win32' ? this.leader : -this.leader, signal);
    const members = new Set<number>();
    for (let before = -1; members.size > before;) {
      before = members.size;
      for (const { id, parent, session } of all) {
        if (!this.sessions.has(session) && !members.has(parent)) continue;
        members.add(id);
        this.sessions.add(session);
      }
    }
    for (const id of members) send(id, signal);
    return members.size > 0;
  }
}
