// Runs one test on one variant in the ordinary interpreter, with its files in memory.
import { evaluate, MemorySystem } from '../../../compiler/il/evaluate.js';
import type { Program } from '../../../compiler/il/term.js';
import { translate } from '../../../compiler/il/translate.js';
import type { SourceFile } from '../../../compiler/syntax/ast.js';
import { checkProgram } from '../../../compiler/types/program.js';
import { hasErrors, Refusal } from '../../../diagnostics/diagnostic.js';
import { bytesOf as bytesOfString, stringOf } from '../../../support/byte-strings.js';
import type { LineTest, Variant } from '../../line.js';
import type { ParsedLine } from '../../parse-line.js';
import { expandProduct } from '../../product/product.js';
import { bytesOf } from '../expectations.js';
import type { TestRun } from '../judge.js';

/** What a test's program finds beyond what the test says. Variables have one byte in each character. */
export interface Environment {
  /** The executable's own name. */
  readonly program: string;
  variable(name: string): string | undefined;
  now(): number;
  hasMemory(bytes: number): boolean;
}

export function programOf(line: ParsedLine, prelude: SourceFile, variant: Variant): Program {
  const product = expandProduct(line, variant);
  const { units, diagnostics } = checkProgram(product.files, prelude);
  if (hasErrors([...product.diagnostics, ...diagnostics])) throw new Refusal([...product.diagnostics, ...diagnostics]);
  return translate(units);
}

class TooLong extends Error {}

/** The interpreter asks for memory about once in a thousand calls. Gives nothing if it asks more than `most` times. */
export function ordinaryRun(
  program: Program,
  test: LineTest,
  environment: Environment,
  most: number,
): TestRun | undefined {
  const files = Object.fromEntries(test.files.map(({ path, content }) => [path, content]));
  const system = new MemorySystem({ files, env: test.env, now: environment.now });
  const own = system.variable.bind(system);
  system.variable = (name) => own(name) ?? environment.variable(name);
  const unread = [bytesOf(test.stdin)];
  let [stdout, stderr, asked] = ['', '', 0];
  try {
    const { status, error } = evaluate(program, {
      program: test.program ?? environment.program,
      arguments: test.args,
      read: () => unread.pop() ?? new Uint8Array(),
      write: (bytes) => void (stdout += stringOf(bytes)),
      writeError: (bytes) => void (stderr += stringOf(bytes)),
      system,
      hasMemory(bytes) {
        if (++asked > most) throw new TooLong();
        return environment.hasMemory(bytes);
      },
    });
    if (error) stderr += stringOf(bytesOf(`${error}\n`));
    const written = test.writes.flatMap(({ path }): [string, Uint8Array][] => {
      const content = system.contentOf(path);
      return content ? [[path, content]] : [];
    });
    return { status, stdout: bytesOfString(stdout), stderr: bytesOfString(stderr), written: new Map(written) };
  } catch (thrown) {
    if (thrown instanceof TooLong) return undefined;
    throw thrown;
  }
}
