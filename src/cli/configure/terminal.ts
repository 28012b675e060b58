// Runs a session on the terminal's alternate screen, and restores the terminal however the session ends.
import { on } from 'node:events';
import { emitKeypressEvents, type Key } from 'node:readline';
import { onInterrupt } from '../../host/node/interrupts.js';
import { Refusal } from '../../diagnostics/diagnostic.js';
import { coloursFor } from '../output.js';
import { Screen } from './screen.js';
import type { Session } from './session.js';

// Escape sequences for the alternate screen, the cursor, and wrapping at the right edge.
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[?7h\x1b[?25h\x1b[?1049l';

export const hasTerminal = (): boolean => process.stdin.isTTY && process.stderr.isTTY && process.env.TERM !== 'dumb';

/** Gives what `save` gave, or how the user left without saving. If `save` refuses, the session goes on. */
export async function interact<T>(
  session: Session,
  title: string,
  save: () => Promise<T>,
): Promise<T | 'quit' | 'interrupted'> {
  const { stdin: input, stderr: output } = process;
  const { configurator } = session;
  const screen = new Screen(session, title, coloursFor(output));
  let counted = { choices: [0] as readonly number[], left: 'counting…' };
  let pending: NodeJS.Immediate | undefined;
  const paint = (): void => {
    const lines = screen.draw({ rows: output.rows || 24, columns: output.columns || 80, left: counted.left });
    output.write(lines.map((line, row) => `\x1b[${row + 1}H\x1b[2K${line}`).join(''));
  };
  // Keys that come together share one drawing, and the marks are drawn before the count, which can take longer.
  const redraw = (): void => {
    pending ??= setImmediate(() => {
      pending = undefined;
      paint();
      if (counted.choices === configurator.choices) return;
      counted = { choices: configurator.choices, left: configurator.describeLeft() };
      paint();
    });
  };
  const restore = (): void => {
    clearImmediate(pending);
    output.off('resize', redraw).write(LEAVE);
    input.setRawMode(false).pause();
    process.off('exit', restore);
  };

  const release = onInterrupt(restore);
  process.on('exit', restore);
  emitKeypressEvents(input);
  input.setRawMode(true);
  output.on('resize', redraw).write(ENTER);
  try {
    redraw();
    for await (const event of on(input, 'keypress', { close: ['end'] })) {
      const [text, key] = event as [string | undefined, Key];
      if (key.ctrl && key.name === 'c') break;
      const request = session.press(text, key);
      if (request === 'quit') return request;
      try {
        if (request === 'save') return await save();
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
        const notes = thrown.diagnostics.flatMap(({ message, span, hint }) => [
          { message, span },
          ...(hint ? [{ message: hint.replace(/\s+/g, ' ') }] : []),
        ]);
        session.message = { headline: 'Nothing was saved.', notes, isError: true };
      }
      redraw();
    }
    return 'interrupted';
  } finally {
    release();
    restore();
  }
}
