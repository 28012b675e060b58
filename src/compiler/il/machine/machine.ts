// The trampoline. A call in tail position only loads the registers, so the JavaScript stack does not grow with the
// program's: what waits for a result is a chain of continuations on the heap.
import { describePlace, type Span } from '../../../diagnostics/source.js';
import type { World } from '../../core/primitives/world.js';
import { Files } from './files.js';
import { utf8, type Host } from './host.js';
import { select, Shapes } from './records.js';
import { Closure, Continuation, Injection, type Callable, type Frame, type RecordValue, type Value } from './values.js';

/** The exit status after a run-time error. */
export const ERROR_STATUS = 70;

const LINE_BREAK = 10;
const CALLS_BETWEEN_CHECKS = 1024;
/** So that what a long computation prints is seen while it runs. */
const CHECKS_BETWEEN_FLUSHES = 256;
/** Smaller allocations are left to the regular check. */
const LARGE = 4096;
/** When memory runs out with more calls waiting than this, they are the likely cause. */
const DEEP = 250_000;
/** A little under what JavaScript allows. */
const MAX_STRING_SIZE = 500_000_000;

/** Ends the program with status 70. */
export class RunTimeError extends Error {
  constructor(what: string, place?: Span) {
    super(`${place ? `${describePlace(place)}: ` : ''}run-time fault: ${what}`);
  }
}

/** Ends the program at its own wish. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super();
  }
}

const HEAP_EXHAUSTED = 'heap exhausted: the interpreter has no more memory';

export function stackExhausted(depth: number): RunTimeError {
  return new RunTimeError(`stack exhausted at ${depth} calls`);
}

export class Machine implements World {
  readonly programName: string;
  readonly arguments: readonly string[];
  readonly shapes = new Shapes();
  readonly outside: Files;
  readonly unit: RecordValue = [this.shapes.of([])];

  callee: Value = null;
  argument: Value = null;
  // A call with one argument leaves these two alone. So in `sum cases k h` they wait for the arm that the sum picks,
  // and no partial application is ever built.
  continuation: Value = null;
  handlers: Value = null;

  private callsUntilCheck = CALLS_BETWEEN_CHECKS;
  private checks = 0;

  constructor(
    readonly host: Host,
    readonly maximumDepth: number,
  ) {
    this.outside = new Files(host, (bytes) => this.reserve(bytes));
    this.programName = utf8(host.program);
    this.arguments = host.arguments.map(utf8);
  }

  /** Makes the call in the registers, and all that follow from it, until one gives a value. */
  run(): Value {
    for (;;) {
      if (--this.callsUntilCheck === 0) this.check();
      const callee = this.callee as Callable;
      let result: Value | undefined;
      if (callee instanceof Closure) {
        const { routine } = callee;
        const frame = new Array(routine.frameSize) as Frame;
        frame[0] = callee.captured;
        frame[1] = this.argument;
        if (routine.isComputation) {
          frame[2] = this.continuation;
          frame[3] = this.handlers;
        }
        result = routine.body(frame);
      } else if (callee instanceof Continuation) {
        result = callee.resume(callee.frame, this.argument);
      } else if (callee instanceof Injection) {
        this.callee = select(this.argument as RecordValue, callee.label);
        this.argument = callee.payload;
      } else {
        this.callee = callee.consumer;
        this.argument = new Injection(callee.label, this.argument);
      }
      if (result !== undefined) return result;
    }
  }

  private check(): void {
    this.callsUntilCheck = CALLS_BETWEEN_CHECKS;
    if (!this.host.hasMemory(0)) {
      const depth = this.continuation instanceof Continuation ? this.continuation.depth : 0;
      throw depth > DEEP ? stackExhausted(depth) : new RunTimeError(HEAP_EXHAUSTED);
    }
    if (++this.checks % CHECKS_BETWEEN_FLUSHES === 0) this.outside.output.flushQuietly();
  }

  /** A last line without a line break gets one. */
  readLine(): string {
    const { outside } = this;
    const line = outside.fileReadUntil(0, LINE_BREAK);
    // Input that cannot be read has ended. Output that failed before the wait ends the program.
    outside.output.write('');
    return line === '' || line.endsWith('\n') ? line : `${line}\n`;
  }

  write(text: string): void {
    this.outside.output.write(text);
  }

  exit(status: number): never {
    throw new Exit(status);
  }

  reserve(bytes: number): void {
    if (bytes > MAX_STRING_SIZE || (bytes > LARGE && !this.host.hasMemory(bytes)))
      throw new RunTimeError(HEAP_EXHAUSTED);
  }
}
