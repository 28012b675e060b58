import path from 'node:path';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { expect, onTestFinished } from 'vitest';
import { root } from './cli.js';

/** Runs the built command in a pseudo-terminal, whose screen a terminal emulator keeps. */
export function inTerminal(args, { cwd, cols = 80, rows = 24, env } = {}) {
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  const child = pty.spawn(process.execPath, [path.join(root, 'bin/run.js'), ...args], {
    name: 'xterm-256color',
    cols,
    rows,
    cwd,
    env: { ...process.env, ...env },
  });
  let [output, ended] = ['', false];
  child.onData((data) => {
    output += data;
    terminal.write(data);
  });
  const exit = new Promise((resolve) => child.onExit(resolve)).finally(() => (ended = true));
  onTestFinished(() => ended || child.kill('SIGKILL'));
  const screen = () => {
    const { active } = terminal.buffer;
    return Array.from({ length: terminal.rows }, (_, row) =>
      active.getLine(active.viewportY + row).translateToString(true),
    ).join('\n');
  };
  const shows = (text) => expect.poll(screen, { timeout: 60_000, interval: 20 }).toMatch(text);
  return {
    exit,
    screen,
    shows,
    output: () => output,
    isRestored: () => terminal.buffer.active.type === 'normal' && terminal.modes.wraparoundMode,
    kill: (signal) => child.kill(signal),
    /** Types the keys, and waits for the screen to show the text. */
    type: (keys, text) => (child.write(keys), shows(text)),
    resize(columns, lines) {
      terminal.resize(columns, lines);
      child.resize(columns, lines);
    },
  };
}
