// The assembler checks the rest.
import { demand } from '../single-assignment.js';
import type { WrittenProcedure } from './assembler.js';

export function checkWritten({ name, code, sites }: WrittenProcedure): void {
  const lines = new Set(code.split('\n'));
  for (const { label } of sites) demand(lines.has(`${label}:`), name, `the call site ${label} is not in the code`);
}

/** Every local label is defined exactly once. */
export function checkAssembly(assembly: string): void {
  const code = assembly.replace(/"[^"\n]*"/g, '');
  const defined = new Set<string>();
  for (const [, label] of code.matchAll(/^([\w.]+):/gm)) {
    demand(!defined.has(label), 'the assembly', `${label} is defined twice`);
    defined.add(label);
  }
  for (const [label] of code.matchAll(/(?<!\w)\.L\w+/g))
    demand(defined.has(label), 'the assembly', `${label} is not defined`);
}
