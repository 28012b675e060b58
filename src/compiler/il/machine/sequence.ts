// Joins the statements of a block. However many they are, running them takes few JavaScript frames.
import type { Operand } from './layout.js';
import type { Code, Frame } from './values.js';

interface Effect {
  readonly effect: (frame: Frame) => void;
}

interface Exit {
  readonly test: Operand;
  readonly exit: Code;
}

/** Makes code that leaves `rest` to a continuation. */
interface Suspension {
  readonly suspend: (rest: Code) => Code;
}

export type Step = Effect | Exit | Suspension;

export function sequence(steps: readonly Step[], last: Code): Code {
  let rest = last;
  let run: (Effect | Exit)[] = [];
  for (const step of steps.toReversed()) {
    if ('suspend' in step) {
      rest = step.suspend(straight(run.reverse(), rest));
      run = [];
    } else run.push(step);
  }
  return straight(run.reverse(), rest);
}

function straight(steps: readonly (Effect | Exit)[], last: Code): Code {
  // Calling from one closure to the next is faster than a loop, but takes stack.
  if (steps.length <= 4) return steps.reduceRight(prepend, last);
  const effects = steps.map((step) => ('effect' in step ? step.effect : undefined));
  return (frame) => {
    for (let i = 0; i < steps.length; i++) {
      const effect = effects[i];
      if (effect) effect(frame);
      else if ((steps[i] as Exit).test(frame)) return (steps[i] as Exit).exit(frame);
    }
    return last(frame);
  };
}

function prepend(rest: Code, step: Effect | Exit): Code {
  if ('test' in step) {
    const { test, exit } = step;
    return (frame) => (test(frame) ? exit(frame) : rest(frame));
  }
  const { effect } = step;
  return (frame) => {
    effect(frame);
    return rest(frame);
  };
}
